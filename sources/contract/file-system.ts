// All that reading settings asks of a machine. A load can be handed another one, such as the files of a container.
import type { Limits } from './limits.js';

/** What lies at a path, with links followed. */
export interface PathInfo {
  readonly isFolder: boolean;
  /** It is a pipe, socket or device. */
  readonly isStream?: boolean;
  /** Anyone may put a file in it, as in /tmp. */
  readonly isShared?: boolean;
  /** The same for each spelling of its name, where letter case is ignored. */
  readonly identity?: string;
}

export interface ReadLimits {
  readonly limits: Limits;
  /** What was read from pipes, by path, since a pipe gives its content only once. */
  readonly pipes: Map<string, Uint8Array>;
}

/** What was made of the bytes of each file. */
export type Parsed = Map<string, { readonly bytes: Uint8Array; readonly result: unknown }>;

/** Paths are absolute. A method that fails throws an error with a system's `code`: ENOENT, ENOTDIR, EISDIR, EACCES. */
export interface FileSystem {
  /** Nothing if nothing is there. */
  stat(path: string): PathInfo | undefined;
  /** A file's bytes. It may give nothing for one that is larger than `limits.fileSize`. */
  read(path: string, within: ReadLimits): Uint8Array | undefined;
  /** The names in a folder, in any order. */
  list(folder: string): readonly string[];
  /** Where a path leads once its links are followed, also if nothing is there. It never throws. */
  realPath(path: string): string;
  /** It never throws. */
  may(access: 'read' | 'write', path: string): boolean;
  /** The account's home folder, for when no variable names one. */
  home(): string | undefined;
  hostName(): string | undefined;
  /** The program's own file, beside which it may have a folder of settings. */
  script(): string | undefined;
  /** With this, the loads that are given this file system parse each file once between them. */
  readonly parsed?: Parsed;
}

function absent(): never {
  throw Object.assign(new Error('there is no such file'), { code: 'ENOENT' });
}

/** That of a browser, or of a test. No file is searched for, and `opt.path` takes its text unchecked. */
export const NO_FILES: FileSystem = {
  stat: () => undefined,
  read: absent,
  list: absent,
  realPath: (path) => path,
  may: () => false,
  home: () => undefined,
  hostName: () => undefined,
  script: () => undefined,
};

/** Writes the files that a source keeps for itself. Each method gives the system's error code, or nothing. */
export interface FileSaver {
  save(path: string, text: string): string | undefined;
  /** What a save would meet, as far as that shows without writing. */
  obstacleTo(path: string): string | undefined;
}
