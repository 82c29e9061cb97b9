// Stops a program with all that it started. `npm start` and `sh -c` die of a signal, and leave their server running.
// A process group of its own would be simpler to signal, but would cost the program its terminal.
import { spawnSync, type ChildProcess } from 'node:child_process';
import { setTimeout as pause } from 'node:timers/promises';
import { attempt } from '../../../sources/contract/attempt.js';
import { treeOf, type Running } from './processes.js';

const CHECK_INTERVAL = 25;
/** The milliseconds for which a process that stays is left to stop its own children, at most. */
const HEAD_START = 2000;

export const treeBelow = (child: ChildProcess): Running[] => treeOf(({ pid }) => pid === child.pid);

/** False if it has gone, or is another user's. */
const send = ({ pid }: Running, signal: NodeJS.Signals): boolean => attempt(() => process.kill(pid, signal), false);

/**
 * Ends those of `members` that still run, and what they start meanwhile. Each gets `signal` once, when its parent has
 * ended or has had its head start, since a parent may hand it on. What is left after `grace` milliseconds is killed.
 */
export async function stopAll(members: readonly Running[], signal: NodeJS.Signals, grace: number): Promise<void> {
  const start = performance.now();
  const first = new Set(members.map(({ identity }) => identity));
  const [told, beyondReach] = [new Set<string>(), new Set<string>()];
  for (let left = members; left.length > 0; await pause(CHECK_INTERVAL)) {
    const known = new Set(left.map(({ identity }) => identity));
    left = treeOf(({ identity }) => known.has(identity)).filter(({ identity }) => !beyondReach.has(identity));
    const waited = performance.now() - start;
    for (const one of left) {
      const isOrphan = !left.some(({ pid }) => pid === one.parent);
      const isDue = isOrphan || (first.has(one.identity) && waited >= Math.min(HEAD_START, grace / 2));
      const next = isDue && !told.has(one.identity) ? signal : waited >= grace ? 'SIGKILL' : undefined;
      if (next && !send(one, next)) beyondReach.add(one.identity);
      if (next) told.add(one.identity);
    }
  }
}

/** The same for a child that runs. Its own end is for the caller to wait for. */
export async function stopTree(child: ChildProcess, grace: number): Promise<void> {
  const members = treeBelow(child);
  if (members.length > 0) return stopAll(members, 'SIGTERM', grace);
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', `${child.pid}`, '/t', '/f'], { windowsHide: true });
  child.kill('SIGTERM');
  const deadline = setTimeout(() => child.kill('SIGKILL'), grace).unref();
  child.once('exit', () => clearTimeout(deadline));
}
