// Whether a signal went to this process alone, or to its whole group as Ctrl-C does. Node does not say who sent it,
// so another member of the group is asked: a shell that waits for its input to end, and shows by its status what came.
import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { isatty } from 'node:tty';

const SIGNALLED = 7;
const SCRIPT = `trap 'exit ${SIGNALLED}' INT QUIT; trap '' HUP TERM USR1 USR2; read line; exit 0`;

/** Gives the function that says, once, whether the group has had SIGINT or SIGQUIT since this call. */
export function witness(): () => Promise<boolean> {
  // There a signal can only come from the console, which sends it to all.
  if (process.platform === 'win32') return async () => true;
  const shell = spawn('/bin/sh', ['-c', SCRIPT], { env: {}, stdio: ['pipe', 'ignore', 'ignore'] });
  const verdict = new Promise<boolean>((resolve) => {
    shell.once('exit', (status, signal) =>
      resolve(status === SIGNALLED || signal === 'SIGINT' || signal === 'SIGQUIT'),
    );
    // With no shell there is only a guess.
    shell.once('error', () => resolve([0, 1, 2].some(isatty)));
  });
  shell.unref();
  (shell.stdin as Socket | undefined)?.unref();
  return () => {
    shell.ref();
    shell.stdin?.destroy();
    return verdict;
  };
}
