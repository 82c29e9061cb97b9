import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');

const made = [];
process.once('exit', () => made.forEach((dir) => rmSync(dir, { recursive: true, force: true })));

/** A new temporary folder that holds `files`, and in which `varve` resolves to the built package. */
export function makeFolder(files = {}) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'varve-test-')));
  made.push(dir);
  const path = (name) => join(dir, name);
  function write(more) {
    for (const [name, content] of Object.entries(more)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    }
  }
  mkdirSync(path('node_modules'));
  symlinkSync(ROOT, path('node_modules/varve'));
  write(files);
  /** Inputs that keep a load inside this folder, away from the real argv, environment and home. */
  const inputs = (more = {}) => ({ cwd: dir, argv: [], ...more, env: { HOME: path('home'), ...more.env } });
  return { dir, path, write, inputs };
}
