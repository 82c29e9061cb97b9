// Runs one program at a time, and stands in for it: signals go on to it, and its status comes back.
import { spawn, type ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { isatty } from 'node:tty';

type Environment = Readonly<Record<string, string | undefined>>;

export interface Supervisor {
  /** Starts the program, after it has stopped the one that runs. */
  start(env: Environment): void;
  /** The status as a shell gives it. It rejects with the system's error if the program cannot be started. */
  readonly ended: Promise<number>;
}

const ENDING: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGQUIT'];
const HANDED_ON: readonly NodeJS.Signals[] = [...ENDING, 'SIGHUP', 'SIGUSR1', 'SIGUSR2'];

/** Whether the keys of a terminal signal this process, and with it the program. */
function isInForeground(): boolean {
  try {
    const stat = readFileSync('/proc/self/stat', 'utf8');
    const [, , group, , , foregroundGroup] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return group === foregroundGroup && isatty(0);
  } catch {
    return isatty(0);
  }
}

/** A program that is to restart gets SIGTERM, and SIGKILL if it still runs after `grace` milliseconds. */
export function supervise([program = '', ...args]: readonly string[], grace: number): Supervisor {
  let child: ChildProcess | undefined;
  let next: Environment | undefined;
  let deadline: NodeJS.Timeout | undefined;
  let isEnding = false;
  let end: (status: number) => void;
  let fail: (error: unknown) => void;
  const ended = new Promise<number>((resolve, reject) => ([end, fail] = [resolve, reject]));

  function handOn(signal: NodeJS.Signals): void {
    // A program that was told to end is not started again.
    if (ENDING.includes(signal)) [next, isEnding] = [undefined, true];
    // After Ctrl-C the program has the signal already, and many take a second one as "quit now".
    if (!(['SIGINT', 'SIGQUIT'].includes(signal) && isInForeground())) child?.kill(signal);
  }

  function onExit(status: number | null, signal: NodeJS.Signals | null): void {
    clearTimeout(deadline);
    deadline = undefined;
    if (next) return launch(next);
    isEnding = true;
    end(status ?? 128 + constants.signals[signal!]);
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
    if (!child) {
      const known = HANDED_ON.filter((signal) => signal in constants.signals);
      for (const signal of known) process.on(signal, handOn);
      return launch(env);
    }
    next = env;
    if (deadline) return;
    deadline = setTimeout(() => child!.kill('SIGKILL'), grace);
    child.kill('SIGTERM');
  }

  return { start, ended };
}
