// A commit's files in a folder of their own, so that its definition can run. The working tree and the index stay as they are.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative, sep } from 'node:path';
import { attempt } from '../../sources/contract/attempt.js';
import { DEFAULT_LIMITS } from '../../sources/contract/limits.js';
import type { Phrase } from '../../sources/text/phrase.js';
import { say } from '../messages/preflight.js';
import { configError, type ConfigError } from '../report/problems.js';
import { entriesIn, git } from './git.js';
import { gitRoot, pathBelow, repositoryOf, type Repository } from './repository.js';

interface Blob {
  readonly path: string;
  readonly id: string;
  readonly size: number;
  readonly isLink: boolean;
}

/** How many bytes are asked of git at once. */
const BATCH = 64 * 2 ** 20;

const refusal = (says: Phrase, hint?: Phrase): ConfigError =>
  configError([{ code: 'bad-argument', says, hint, origin: { kind: 'flag', name: '--git' } }], 'varve');

function ask(root: string, args: readonly string[], input?: string): Buffer {
  const output = git(root, args, input);
  if (!output) throw refusal(say('git.failed', { command: args[0]! }), say('git.fetch-hint'));
  return output;
}

/** A file too large to be a config file is left out. */
function blobsOf(root: string, commit: string): Blob[] {
  return entriesIn(ask(root, ['ls-tree', '-r', '-l', '-z', commit])).flatMap((entry) => {
    const [, mode, id = '', size, path = ''] = /^(\d+) blob (\w+) +(\w+)\t(.+)$/s.exec(entry) ?? [];
    // A partial clone lacks some files, and one of them may hold settings.
    if (size === 'BAD') throw refusal(say('git.no-content', { path }), say('git.filter-hint'));
    const isWanted = Number(size) <= DEFAULT_LIMITS.fileSize && !path.split(/[/\\]/).includes('..');
    return isWanted ? { path, id, size: Number(size), isLink: mode === '120000' } : [];
  });
}

/** `cat-file` runs no filter, where a checkout would let Git LFS fetch. Links come last, so that no file is written through one. */
function writeBlobs(root: string, blobs: readonly Blob[], copy: string): void {
  const queue = blobs.toSorted((a, b) => Number(b.isLink) - Number(a.isLink));
  while (queue.length > 0) {
    const batch: Blob[] = [];
    for (let size = 0; size < BATCH && queue.length > 0; size += batch.at(-1)!.size) batch.push(queue.pop()!);
    const output = ask(root, ['cat-file', '--batch'], batch.map(({ id }) => `${id}\n`).join(''));
    let end = -1;
    for (const { path, size, isLink } of batch) {
      const start = output.indexOf('\n', end + 1) + 1;
      const content = output.subarray(start, (end = start + size));
      mkdirSync(dirname(join(copy, path)), { recursive: true });
      if (isLink) attempt(() => symlinkSync(content.toString(), join(copy, path)));
      else writeFileSync(join(copy, path), content);
    }
  }
}

/** Links the installed packages into the copy. A package of the workspace leads to the copy's own, as it was then. */
function linkPackages(from: string, to: string, root: string, copy: string): void {
  mkdirSync(to, { recursive: true });
  for (const name of readdirSync(from)) {
    const [installed, link] = [join(from, name), join(to, name)];
    const real = attempt(() => realpathSync(installed));
    if (real === undefined) continue;
    const inside = pathBelow(root, real);
    const isOwn = inside !== undefined && name !== 'varve' && !inside.split(sep).includes('node_modules');
    if (name.startsWith('@')) linkPackages(installed, link, root, copy);
    else if (!existsSync(link)) symlinkSync(isOwn ? join(copy, inside) : real, link, 'junction');
  }
}

/** Gives `use` the repository as it was at `revision`, and removes it afterwards. */
export async function atRevision<Result>(
  revision: string,
  cwd: string,
  use: (repository: Repository) => Promise<Result>,
): Promise<Result> {
  const root = gitRoot(cwd);
  if (!root) throw refusal(say('git.no-repository'));
  const commit = !revision.startsWith('-') && git(root, ['rev-parse', '--verify', '--quiet', `${revision}^{commit}`]);
  if (!commit) throw refusal(say('git.no-revision', { revision }), say('git.fetch-hint'));
  const blobs = blobsOf(root, commit.toString().trim());
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'varve-')));
  const copy = join(scratch, 'tree');
  try {
    mkdirSync(join(copy, relative(root, cwd)), { recursive: true });
    writeBlobs(root, blobs, copy);
    // It marks the root for `searchUp`.
    mkdirSync(join(copy, '.git'), { recursive: true });
    const packages = blobs.filter(({ path }) => basename(path) === 'package.json').map(({ path }) => dirname(path));
    function link(from: string, to: string): void {
      const installed = join(from, 'node_modules');
      if (existsSync(installed)) linkPackages(installed, join(to, 'node_modules'), root!, copy);
    }
    for (const folder of new Set(['.', relative(root, cwd), ...packages])) link(join(root, folder), join(copy, folder));
    // Those of every folder above the root share one place, where the nearest counts.
    for (let below = root; dirname(below) !== below; below = dirname(below)) link(dirname(below), scratch);
    return await use(repositoryOf(join(copy, relative(root, cwd)), { root: copy, ignored: new Set(), rules: root }));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
