// What the benchmarks share: statistics, tables, scratch folders and the peers' install.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');

/** The sample below which `share` of all samples lie. */
export const percentile = (samples, share) =>
  samples.toSorted((a, b) => a - b)[Math.min(Math.floor(samples.length * share), samples.length - 1)];

export const median = (samples) => percentile(samples, 0.5);

/** The first and third quartile, as text. */
export const spread = (samples, digits = 1) =>
  [0.25, 0.75].map((share) => percentile(samples, share).toFixed(digits)).join(' to ');

/** Prints a Markdown table under a heading. The first row is its head. */
export function printTable(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)));
  const line = (row) => `| ${row.map((cell, column) => String(cell).padEnd(widths[column])).join(' | ')} |`;
  const [head, ...body] = rows;
  console.log(
    [`### ${title}\n`, line(head), line(widths.map((width) => '-'.repeat(width))), ...body.map(line), ''].join('\n'),
  );
}

/** The folder whose node_modules holds the peers. They are installed on first use, apart from the package's own. */
export function peersFolder() {
  const folder = join(import.meta.dirname, 'peers');
  if (!existsSync(join(folder, 'node_modules')))
    execFileSync('npm', ['ci', '--silent'], { cwd: folder, stdio: 'inherit' });
  return folder;
}

const scratch = [];
process.once('exit', () => scratch.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A temporary folder in which `varve` and each of `peers` can be imported. It is removed at exit. */
export function scratchFolder(peers = []) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'varve-bench-')));
  scratch.push(folder);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/varve'));
  for (const peer of peers) symlinkSync(join(peersFolder(), 'node_modules', peer), join(folder, 'node_modules', peer));
  return folder;
}
