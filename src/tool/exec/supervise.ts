// Runs one program at a time, and stands in for it: signals go on to it, and its status comes back.
import type { ChildProcess } from 'node:child_process';
import { constants } from 'node:os';
import spawn from 'cross-spawn';
import { processes, type Running } from './processes.js';
import { stopAll, stopTree, treeBelow } from './stop-tree.js';
import { witness } from './witness.js';

type Environment = Readonly<Record<string, string | undefined>>;

export interface Supervisor {
  /** Starts the program, after it has stopped the one that runs. */
  start(env: Environment): void;
  /** The status as a shell gives it. It rejects with the system's error if the program cannot be started. */
  readonly ended: Promise<number>;
}

const FROM_KEYS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];
const ENDING: readonly NodeJS.Signals[] = [...FROM_KEYS, 'SIGTERM'];
const HANDED_ON: readonly NodeJS.Signals[] = [...ENDING, 'SIGHUP', 'SIGUSR1', 'SIGUSR2'];

/** Windows has greater ones, as for a crash or Ctrl-C. Their low byte alone could read as a success. */
const HIGHEST_STATUS = 255;

export const shellStatus = (status: number | null, signal: NodeJS.Signals | null): number =>
  Math.min(status ?? 128 + constants.signals[signal!], HIGHEST_STATUS);

/** A program such as `timeout` moves to a group of its own, which the keys of the terminal do not reach. */
const hasLeftGroup = (child: ChildProcess): boolean =>
  new Set(processes().flatMap(({ pid, group }) => (pid === child.pid || pid === process.pid ? [group] : []))).size > 1;

/** A program that is to restart gets SIGTERM, and SIGKILL if it still runs after `grace` milliseconds. */
export function supervise([program = '', ...args]: readonly string[], grace: number): Supervisor {
  let child: ChildProcess | undefined;
  let next: Environment | undefined;
  let stopping: Promise<void> | undefined;
  /** The signal that was handed on to end the program, and its processes at that time. */
  let ending: { readonly signal: NodeJS.Signals; readonly members: readonly Running[] } | undefined;
  let isEnding = false;
  let wentToGroup: () => Promise<boolean>;
  let end: (status: number) => void;
  let fail: (error: unknown) => void;
  const ended = new Promise<number>((resolve, reject) => ([end, fail] = [resolve, reject]));

  async function handOn(signal: NodeJS.Signals): Promise<void> {
    // A program that was told to end is not started again.
    if (ENDING.includes(signal)) [next, isEnding] = [undefined, true];
    if (FROM_KEYS.includes(signal)) {
      const verdict = wentToGroup();
      wentToGroup = witness();
      // After Ctrl-C the program has the signal already, and many take a second one as "quit now".
      if ((await verdict) && !hasLeftGroup(child!)) return;
    }
    if (ENDING.includes(signal)) ending = { signal, members: treeBelow(child!) };
    child!.kill(signal);
  }

  async function onExit(status: number | null, signal: NodeJS.Signals | null): Promise<void> {
    await stopping;
    stopping = undefined;
    if (next) return launch(next);
    isEnding = true;
    if (ending) await stopAll(ending.members, ending.signal, grace);
    end(shellStatus(status, signal));
  }

  function launch(env: Environment): void {
    next = undefined;
    try {
      child = spawn(program, args, { env, stdio: 'inherit' }).once('exit', onExit).on('error', fail);
    } catch (error) {
      fail(error);
    }
  }

  function start(env: Environment): void {
    if (isEnding) return;
    if (child) {
      next = env;
      stopping ??= stopTree(child, grace);
      return;
    }
    for (const signal of HANDED_ON) if (signal in constants.signals) process.on(signal, handOn);
    wentToGroup = witness();
    launch(env);
  }

  return { start, ended };
}
