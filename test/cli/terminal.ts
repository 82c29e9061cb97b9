import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';

/** Runs a shell command on a pseudo-terminal. `shown(pattern)` waits for what follows the last match. */
export function openPty(folder, command, env = {}) {
  const child = spawn('script', ['-qefc', `stty cols 200 rows 50; exec ${command}`, '/dev/null'], {
    cwd: folder.dir,
    env: { PATH: process.env.PATH, HOME: folder.path('home'), TERM: 'xterm', LANG: 'C.UTF-8', ...env },
  });
  const ended = new Promise((done) => child.on('close', done));
  let [raw, from, check] = ['', 0, () => {}];
  const screen = () => stripVTControlCharacters(raw).replaceAll('\r', '');
  child.stdin.on('error', () => {});
  child.stdout.setEncoding('utf8').on('data', (chunk) => {
    // Some line editors ask where the cursor is, and wait for the answer.
    child.stdin.write('\x1b[1;1R'.repeat(chunk.split('\x1b[6n').length - 1));
    raw += chunk;
    check();
  });
  const shown = (pattern) =>
    new Promise((done, fail) => {
      check = () => {
        const match = pattern.exec(screen().slice(from));
        if (!match) return;
        from += match.index + match[0].length;
        check = () => {};
        done(match);
      };
      check();
      ended.then(() => fail(new Error(`ended without showing ${pattern}:\n${screen()}`)));
    });
  return { type: (keys) => child.stdin.write(keys), shown, screen, ended, stop: () => child.kill('SIGKILL') };
}
