// The file system that a preflight gives to a load: the repository, and over it what a container mounts.
import { readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { attempt } from '../../sources/contract/attempt.js';
import { NO_FILES, type FileSystem, type Parsed, type PathInfo } from '../../sources/contract/file-system.js';
import { REAL_FILES } from '../../sources/file/real-files.js';
import type { Container, Mount } from './deployment/container.js';
import { pathBelow, type Repository } from './repository.js';

/** What a path of the program leads to. */
export interface Target {
  readonly mount?: Mount;
  /** The file or folder of the repository. */
  readonly path?: string;
}

export interface View {
  readonly fs: FileSystem;
  targetOf(path: string): Target;
  /** Whether something may be at `path` that is not at hand: in a volume, in the image or on another machine. */
  cannotSee(path: string): boolean;
  /** The same, where the manifests or the repository's own rules say that something will be put there. */
  isWithheld(path: string): boolean;
}

const FOLDER: PathInfo = { isFolder: true };

function fail(code: string): never {
  throw Object.assign(new Error(code), { code });
}

/** Each answer is kept, since every profile and command asks the same. */
function remembered<Answer>(ask: (path: string) => Answer): (path: string) => Answer {
  const answers = new Map<string, Answer>();
  return (path) => (answers.has(path) ? answers : answers.set(path, ask(path))).get(path)!;
}

/** What all views of one repository share. */
export interface Disk extends Pick<Repository, 'cwd' | 'holds' | 'cannotSee' | 'wouldIgnore'> {
  stat(path: string): PathInfo | undefined;
  readonly parsed: Parsed;
}

/** `isLocal` says whether the program's layout takes a file for that of one machine. */
export function diskOf(repository: Repository, isLocal: (path: string) => boolean): Disk {
  // The search tries many names that are not there, and one listing answers for them all.
  const namesIn = remembered(
    (folder) => new Set(attempt(() => readdirSync(folder), []).map((name) => name.toLowerCase())),
  );
  const mayExist = (path: string): boolean =>
    path === repository.root || namesIn(dirname(path)).has(basename(path).toLowerCase());
  return {
    ...repository,
    cannotSee: remembered((path) => isLocal(path) || repository.cannotSee(path, mayExist(path))),
    wouldIgnore: remembered(repository.wouldIgnore),
    stat: remembered((path) => (mayExist(path) ? REAL_FILES.stat(path) : undefined)),
    parsed: new Map(),
  };
}

export function viewOf(repository: Disk, container: Container | undefined): View {
  const { cwd, parsed } = repository;
  const workingDir = container?.workingDir && resolve('/', container.workingDir);
  /** The load runs in the repository, so a path below the container's working folder is the same path below that. */
  function fromCwd(path: string): string {
    const below = workingDir ? pathBelow(workingDir, path) : undefined;
    return below === undefined || (repository.holds(path) && !named.has(path)) ? path : join(cwd, below);
  }
  // An absolute path that a manifest names is the container's, even if this machine has the repository there.
  const texts = container ? [...container.variables, ...container.entrypoint, ...container.args] : [];
  const named = new Set([
    ...texts.flatMap(({ text }) => text.split(/[:=]/).filter((part) => part.startsWith('/'))),
    ...(container?.mounts.map(({ target }) => resolve(target)) ?? []),
  ]);
  const isForeign = (path: string): boolean => named.has(path) && fromCwd(path) === path && workingDir !== cwd;
  const mounts = new Map(container?.mounts.map((mount) => [fromCwd(resolve(mount.target)), mount]));

  const targetOf = remembered((given): Target => {
    const path = fromCwd(given);
    let at = path;
    while (mounts.size > 0 && !mounts.has(at) && dirname(at) !== at) at = dirname(at);
    const mount = mounts.get(at);
    // A file in the manifests has nothing beneath it.
    if (mount && mount.kind !== 'bind') return { mount: at === path || mount.kind === 'unknown' ? mount : undefined };
    const real = mount ? join(mount.source, pathBelow(at, path)!) : path;
    return (!mount && isForeign(given)) || repository.cannotSee(real) ? { mount } : { mount, path: real };
  });
  /** The names in a folder that mounts put there. */
  const mountedIn = (folder: string): string[] =>
    [...mounts.keys()].flatMap((target) => pathBelow(fromCwd(folder), target)?.split(/[/\\]/, 1)[0] || []);

  const stat = remembered((given): PathInfo | undefined => {
    const { mount, path } = targetOf(given);
    const info = path === undefined ? undefined : repository.stat(path);
    if (mount?.kind === 'file') return { isFolder: false };
    return info ?? (mount?.kind === 'folder' || mountedIn(given).length > 0 ? FOLDER : undefined);
  });

  const fs: FileSystem = {
    ...NO_FILES,
    parsed,
    stat,
    read(given, within) {
      const { mount, path } = targetOf(given);
      if (mount?.kind === 'file') return mount.content.bytes;
      if (given === '/dev/stdin' && !container) return REAL_FILES.read(given, within);
      return path ? REAL_FILES.read(path, within) : fail(stat(given) ? 'EISDIR' : 'ENOENT');
    },
    list(folder) {
      if (!stat(folder)?.isFolder) fail(stat(folder) ? 'ENOTDIR' : 'ENOENT');
      const { path } = targetOf(folder);
      const own = (path ? attempt(() => readdirSync(path), []) : []).filter((name) => stat(join(folder, name)));
      return [...new Set([...own, ...mountedIn(folder)])];
    },
    realPath: (given) => (targetOf(given).path === given ? REAL_FILES.realPath(given) : given),
    may: (_, path) => stat(path) !== undefined,
    hostName: () => '',
  };

  function cannotSee(given: string): boolean {
    const { mount, path } = targetOf(given);
    if (mount?.kind === 'unknown') return true;
    if (stat(given)) return false;
    return path ? repository.wouldIgnore(path) : targetOf(dirname(given)).mount?.kind !== 'folder';
  }
  const isWithheld = (path: string): boolean =>
    (!container || !!targetOf(path).mount || (repository.holds(fromCwd(path)) && !isForeign(path))) && cannotSee(path);
  return { fs, targetOf, cannotSee: remembered(cannotSee), isWithheld: remembered(isWithheld) };
}
