// The processes of this machine, as far as it takes to tell which belong to a program. Windows has no such list.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { attempt } from '../../../sources/contract/attempt.js';

export interface Running {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
  /** Its number and the time of its start, since numbers are used again. */
  readonly identity: string;
}

function statOf(pid: string): Running[] {
  const stat = attempt(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  if (!stat) return []; // It has just ended.
  const [state, parent, group, ...more] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [threads, start] = [more[14], more[16]];
  // A zombie's files, and so its ports, are free only once its last thread has ended.
  if (state === 'Z' && Number(threads) <= 1) return [];
  return [{ pid: Number(pid), parent: Number(parent), group: Number(group), identity: `${pid} ${start}` }];
}

export function listedByPs(): Running[] {
  const columns = ['pid', 'ppid', 'pgid', 'stat', 'lstart'].flatMap((name) => ['-o', `${name}=`]);
  const text = spawnSync('/bin/ps', ['-A', ...columns], { encoding: 'utf8' }).stdout ?? '';
  return Array.from(text.matchAll(/^ *(\d+) +(\d+) +(\d+) +[^Z ]\S* +(.*)$/gm), ([, pid, parent, group, start]) => ({
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
    identity: `${pid} ${start}`,
  }));
}

/** Those that run now. There are none where the system will not say. */
export function processes(): Running[] {
  if (process.platform !== 'linux') return process.platform === 'win32' ? [] : attempt(listedByPs, []);
  return attempt(() => readdirSync('/proc'), []).flatMap((name) => (/^\d+$/.test(name) ? statOf(name) : []));
}

/** Those that run now of the processes that `isRoot` picks, with all their descendants. */
export function treeOf(isRoot: (one: Running) => boolean): Running[] {
  const all = processes();
  const tree = new Set(all.filter(isRoot));
  for (const { pid } of tree) for (const one of all) if (one.parent === pid) tree.add(one);
  return [...tree];
}
