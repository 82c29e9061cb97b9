// The system's file events, through chokidar. They are only hints that it is time to look.
import type { FSWatcher } from 'chokidar';
import { builtin } from '../contract/host.js';
import type { Folder } from './survey.js';

/** `written`: bytes went into a file, and more may follow. `renamed`: an entry came or went. */
export type Hint = 'written' | 'renamed' | 'ready';

export interface FolderEvents {
  /** Listens to just these folders from now on. */
  listenTo(folders: ReadonlyMap<string, Folder>): void;
  /** Has the next `listenTo` open every folder anew. */
  distrust(): void;
  isReady(): boolean;
  /** The last event for the entry at a real path, since `forget` was called. */
  lastAt(real: string): Hint | undefined;
  /** Whether nothing has happened to that entry since then, as far as events can tell. */
  isQuiet(real: string): boolean;
  forget(): void;
  close(): Promise<void>;
}

/**
 * A watcher that gives the `raw` events of one folder and touches none of its entries. Given the folder itself,
 * chokidar would stat them all. Given a name in it that does not exist, it only listens to the folder, but would stat
 * them all at each event for another name, unless that name counts as unwatched.
 */
async function openWatcher(folder: string): Promise<FSWatcher> {
  const { FSWatcher } = await import('chokidar');
  const absent = '.varve-no-such-file';
  const { basename, join } = builtin('path');
  class Listener extends FSWatcher {
    override isUnwatched(path: string): boolean {
      return basename(path) !== absent;
    }
  }
  // A folder that may not be listed cannot be watched either. It is left to the regular check.
  return new Listener({ persistent: false, depth: 0, ignorePermissionErrors: true }).add(join(folder, absent));
}

interface Listening {
  readonly watcher: Promise<FSWatcher | void>;
  /** That of the folder when it was opened, or nothing once the watcher may have gone deaf. */
  identity: string | undefined;
  isReady: boolean;
}

export function folderEvents(onHint: (hint: Hint) => void, onFailure: (error: unknown) => void): FolderEvents {
  const open = new Map<string, Listening>();
  let wanted: ReadonlyMap<string, Folder> = new Map();
  const heard = new Map<string, Hint>();
  /** Something may have happened that `heard` does not name. */
  let hasGaps = true;
  let closing: Promise<unknown> = Promise.resolve();

  function hear(path: string, listening: Listening, event: string, entry: string | null): void {
    const folder = wanted.get(path);
    if (!folder || open.get(path) !== listening) return;
    // The system reports the end of a folder under the folder's own name. Its successor may get the same inode.
    const isGone = event === 'rename' && entry === builtin('path').basename(path);
    if (isGone) listening.identity = undefined;
    if (isGone || !entry) hasGaps = true;
    const hint = event === 'rename' ? 'renamed' : 'written';
    const isNamed = !entry || folder.names.has(entry.toLowerCase());
    // A new file in a listed folder may be written to before it is known by name.
    if (entry && (isNamed || folder.isListed)) heard.set(builtin('path').join(path, entry).toLowerCase(), hint);
    if (isGone || isNamed || (folder.isListed && hint === 'renamed')) onHint(hint);
  }

  function start(path: string, { identity }: Folder): void {
    // chokidar shares one handle among the watchers of a path, so the old one must be closed first.
    const watcher = closing
      .then(() => openWatcher(path))
      .then((opened) =>
        opened
          .on('raw', (event, entry) => hear(path, listening, event, entry))
          // In Jest's sandbox chokidar loses the code of Node's errors, and passes on those that it would ignore.
          .on('error', (error) => /\b(?:ENOENT|ENOTDIR|EACCES|EPERM):/.test(String(error)) || onFailure(error))
          .on('ready', () => {
            listening.isReady = true;
            onHint('ready');
          }),
      )
      .catch(onFailure);
    const listening: Listening = { watcher, identity, isReady: false };
    open.set(path, listening);
    hasGaps = true;
  }

  function listenTo(folders: ReadonlyMap<string, Folder>): void {
    wanted = folders;
    for (const [path, { watcher, identity }] of open) {
      if (identity !== undefined && identity === folders.get(path)?.identity) continue;
      open.delete(path);
      closing = Promise.allSettled([closing, watcher.then((opened) => opened?.close())]).then(() => undefined);
    }
    for (const [path, folder] of folders) if (!open.has(path)) start(path, folder);
  }

  const isReady = (): boolean => [...open.values()].every((listening) => listening.isReady);
  return {
    listenTo,
    distrust() {
      hasGaps = true;
      open.forEach((listening) => (listening.identity = undefined));
    },
    isReady,
    lastAt: (real) => heard.get(real.toLowerCase()),
    isQuiet: (real) => !hasGaps && open.size > 0 && !heard.has(real.toLowerCase()),
    forget() {
      heard.clear();
      hasGaps = !isReady();
    },
    async close() {
      listenTo(new Map());
      await closing;
    },
  };
}
