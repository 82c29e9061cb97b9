// What of this machine a preflight may read: the files that everyone who clones the repository has.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { attempt } from '../../sources/contract/attempt.js';
import { projectFolders } from '../../sources/file/parents.js';
import { entriesIn, git } from './git.js';

export interface Repository {
  readonly cwd: string;
  readonly root: string;
  /** Whether a path lies at or below the root. */
  holds(path: string): boolean;
  /** Whether a path is outside, or is of this machine only: a `*.local` file, or one that git ignores. */
  cannotSee(path: string, mayExist?: boolean): boolean;
  /** Whether git would ignore a file that is not there, which the deploying machine may then have. */
  wouldIgnore(path: string): boolean;
  has(path: string): boolean;
  text(path: string): string | undefined;
}

const LOCAL = /\.local(?:\.\w+)?$/i;

/** The way from `folder` down to `path`. Nothing if `path` is not at or below it. */
export function pathBelow(folder: string, path: string): string | undefined {
  if (path === folder) return '';
  const start = folder.endsWith(sep) ? folder : folder + sep;
  return path.startsWith(start) ? path.slice(start.length) : undefined;
}

interface Checkout {
  readonly root: string;
  /** The files and folders that are there and that git ignores. */
  readonly ignored: ReadonlySet<string>;
  /** The working tree whose rules say what would be ignored. */
  readonly rules?: string;
}

export function repositoryOf(cwd: string, { root, ignored, rules }: Checkout): Repository {
  const holds = (path: string): boolean => pathBelow(root, path) !== undefined;
  const isIgnored = (path: string): boolean => path !== root && (ignored.has(path) || isIgnored(dirname(path)));
  const isOwn = (path: string): boolean => holds(path) && (path === root || !LOCAL.test(path)) && !isIgnored(path);
  function cannotSee(path: string, mayExist = true): boolean {
    // Packages are installed from the lock file, so a base that comes from one is the same everywhere.
    if (pathBelow(root, path)?.split(sep).includes('node_modules')) return false;
    return !isOwn(path) || (mayExist && existsSync(path) && !isOwn(realpathSync(path)));
  }
  return {
    cwd,
    root,
    holds,
    cannotSee,
    wouldIgnore: (path) => !!rules && !!git(rules, ['check-ignore', '-q', '--', `./${relative(root, path)}`]),
    has: (path) => !cannotSee(path) && existsSync(path),
    text: (path) => (cannotSee(path) ? undefined : attempt(() => readFileSync(path, 'utf8').replace(/^\ufeff/, ''))),
  };
}

/** The root of the git repository that `cwd` is in. */
export function gitRoot(cwd: string): string | undefined {
  const up = git(cwd, ['rev-parse', '--show-cdup']);
  return up && resolve(cwd, up.toString().trim());
}

/** Without git, the root is that of the workspace, or else `cwd`, and nothing counts as ignored. */
export function workingTree(cwd: string = process.cwd()): Repository {
  const listing = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory'];
  const root = gitRoot(cwd);
  const ignored = new Set(root && entriesIn(git(root, listing)).map((name) => resolve(root, name)));
  const tree = root && repositoryOf(cwd, { root, ignored, rules: root });
  // A folder that git ignores as a whole is no part of the repository round it.
  if (tree && !tree.cannotSee(cwd)) return tree;
  return repositoryOf(cwd, { root: root ? cwd : projectFolders({ cwd, searchUp: true })[0]!, ignored: new Set() });
}

/** A path as a tool at the root would name it. Nothing if it lies outside. */
export const nameFromRoot = ({ cwd, root }: Repository, name: string): string | undefined =>
  pathBelow(root, isAbsolute(name) ? name : resolve(cwd, name))?.replaceAll(sep, '/');
