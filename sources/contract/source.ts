// The contract between the providers in this folder and the resolver.
import type { Observable } from 'rxjs';
import type { Phrase } from '../text/phrase.js';
import type { FileSaver, FileSystem } from './file-system.js';
import type { Limits } from './limits.js';
import type { CommandLine, Names } from './names.js';
import type { SourceText } from './position.js';
import type { Scalar, Tree } from './tree.js';

export type OriginKind = 'default' | 'file' | 'dotenv' | 'env' | 'flag' | 'remote' | 'override';

/** Where a value came from. */
export interface Origin {
  readonly kind: OriginKind;
  /** The file, variable or flag. */
  readonly name: string;
  /** Line and column count from 1 and point at the value. */
  readonly line?: number;
  readonly column?: number;
  /** The command whose section held the value, as in `'user add'`. */
  readonly section?: string;
  /** The variables and settings that its placeholders read. */
  readonly variables?: readonly string[];
}

/** What kind of thing is wrong. A code is the same in every language, and decides the exit code. */
export type ProblemCode =
  | 'handler-failed'
  | 'missing-option'
  | 'bad-argument'
  | 'unknown-flag'
  | 'check-failed'
  | 'unknown-command'
  | 'bad-choice'
  | 'syntax'
  | 'limit'
  | 'bad-value'
  | 'unreadable'
  | 'placeholder'
  | 'bad-variable'
  | 'missing-setting'
  // Warnings, which `strict` makes problems.
  | 'encoding'
  | 'repeated-key'
  | 'unknown-tag'
  | 'skipped-line'
  | 'unknown-key'
  | 'unknown-profile'
  | 'unset-variable'
  | 'unknown-placeholder'
  | 'guessed-format'
  // Warnings always.
  | 'skipped-file'
  | 'unknown-variable'
  | 'deprecated'
  | 'renamed'
  | 'unusual-value'
  | 'mangled-value'
  | 'empty-secret'
  | 'disabled-option'
  | 'stale-cache'
  | 'cache-failed'
  | 'polling';

/** One thing that is wrong or doubtful. Secrets in it are masked. */
export interface Problem {
  readonly code: ProblemCode;
  /** Where it is, what was expected and what was found. */
  readonly message: string;
  /** The option that it concerns. */
  readonly path?: string;
  readonly origin?: Origin;
  /** How to fix it. */
  readonly hint?: string;
  /** For a value that was refused: the value as the message shows it, what was expected, and an enum's choices. */
  readonly found?: string;
  readonly expected?: string;
  readonly choices?: readonly string[];
}

/** A problem or warning before it is put into words. It never quotes text that may hold a secret. */
export interface Fault {
  readonly code: ProblemCode;
  /** What is wrong. The place is put before it when it is shown. */
  readonly says: Phrase;
  readonly hint?: Phrase;
  readonly path?: string;
  readonly origin?: Origin;
  readonly choices?: readonly string[];
  /** The line of the value, cut down to what is safe to show, and the part of it to underline. */
  readonly excerpt?: { readonly text: string; readonly from: number; readonly length: number };
}

export type { Reason } from '../text/phrase.js';

interface LayerBase {
  readonly kind: OriginKind;
  /** The origin's name: a file as the user would type it, a flag, a URL less its credentials. */
  readonly name: string;
  /** The text that the offsets in this layer point into. */
  readonly source?: SourceText;
  /** The folder that relative paths in this layer count from. Default: `cwd`. */
  readonly folder?: string;
  /** Placeholders in this layer are plain text. */
  readonly literal?: boolean;
  /** Every value in this layer is a secret. */
  readonly secret?: boolean;
  /** @internal It may hold more than it shows: any variable that starts so, or for a tree any key. For a preflight. */
  readonly hides?: string;
}

/** Keys and values: one document of a file, one flag, one remote document. */
export interface TreeLayer extends LayerBase {
  readonly form: 'tree';
  readonly tree: Tree;
  /** The path that the tree lies at. Without one it lies at the top, where it may hold command sections. */
  readonly mount?: readonly string[];
  /** @internal The same for each layer of one real file at one mount. */
  readonly file?: string;
  /** @internal It is left out if its `file` lies lower in the stack too, as a base that two files extend does. */
  readonly countsOnce?: boolean;
}

export interface Variable {
  readonly name: string;
  readonly value: Scalar;
}

/** Variables, which set the options that they name and feed placeholders. Of two with one name, the later wins. */
export interface VariablesLayer extends LayerBase {
  readonly form: 'variables';
  readonly variables: readonly Variable[];
  /** Names match in any letter case, as in the environment of Windows. */
  readonly ignoresCase?: boolean;
}

/** The place of the definition's own defaults in the stack. */
export interface DefaultsLayer extends LayerBase {
  readonly form: 'defaults';
}

export type Layer = TreeLayer | VariablesLayer | DefaultsLayer;

/** A place that a source looked at. The debug report lists these, and `watch` follows those on disk. */
export interface Lookup {
  readonly kind: OriginKind;
  readonly name: string;
  readonly found: boolean;
  /** Absolute paths whose coming, going or change would alter the reading. For a folder: a change in its list of names. */
  readonly paths?: readonly string[];
  /** @internal The `NAME_FILE` variable that named it. */
  readonly pointer?: string;
  /** @internal The path of the one entry that the file is for. */
  readonly entry?: string;
  /** The file was there and held no byte. */
  readonly empty?: boolean;
  /** @internal How many bytes the file held, and whether the last was a newline. `watch` tells a cut file by them. */
  readonly extent?: { readonly size: number; readonly endsLine: boolean };
  /** It was looked at because of the profile. */
  readonly forProfile?: boolean;
  /** @internal The profiles that it is for: by its name, or by the conditions of its documents, active or not. */
  readonly profiles?: readonly string[];
  /** @internal It stands for the file of a profile that is there and is not read. */
  readonly unread?: { readonly file: string; readonly profile: string };
}

/** All that a source has to say at one moment. A failure is a reading too, with the cause in `faults`. */
export interface Reading {
  /** Lowest first. */
  readonly layers: readonly Layer[];
  readonly faults: readonly Fault[];
  readonly lookups: readonly Lookup[];
  /** @internal The source could not be reached. Under `watch` its last good reading stands in. */
  readonly isOutage?: boolean;
  /** @internal What the command line holds besides values. */
  readonly commandLine?: CommandLine;
  /** @internal Called each time this reading has become part of a good snapshot. It must not throw. */
  readonly onAccepted?: () => void;
  /**
   * @internal Says that something uses this reading's values, until the function that it gives is called. A store renews
   * a lease for that long, and may then revoke it. Neither function throws or rejects.
   */
  readonly hold?: () => () => Promise<void> | undefined;
}

/** Follows files for all the sources of one `watch`, so that files which change together are read together. */
export interface FileWatcher {
  /** The result of `read` now, and again after each change to the `paths` of its latest lookups. */
  follow(read: () => Reading): Observable<Reading>;
  /**
   * @internal During a `read`, a mark of what lay at `path` just before. While the mark stays the same, so do the bytes.
   * There is none if that cannot be promised.
   */
  versionOf?(path: string): string | undefined;
}

/** The tree of folders that is not trusted. */
export interface Confinement {
  /** Whether the files of a folder are among those not trusted. */
  covers(folder: string | undefined): boolean;
  /** Whether a path, counted from `folder`, leads to a place inside the tree once all its links are followed. */
  holds(path: string, folder: string): boolean;
}

/** A file that was named. With `optional` it may be absent. */
export type NamedFile = string | { readonly path: string; readonly optional?: boolean };

/** What a source is told about the program and its inputs. */
export interface SourceContext {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly argv: readonly string[];
  /** @internal The tool whose command line the process has, if it is not the program's. `argv` is then empty. */
  readonly argvOwner?: string;
  /** @internal */
  readonly names: Names;
  /** The command that the program fixed, whatever argv says. */
  readonly command?: string;
  /** Files that were named, which turn the search off. */
  readonly files?: readonly NamedFile[];
  readonly envFiles?: readonly NamedFile[];
  /** The active profile. Several are parted by commas, lowest first. */
  readonly profile?: string;
  /** @internal What the program's own option `profile` was given, which selects no file. */
  readonly optionProfile?: string;
  /** @internal Every file is read through this. */
  readonly fs: FileSystem;
  /** @internal Only a load of this machine's own files has it. */
  readonly saver?: () => FileSaver;
  /** @internal */
  readonly decrypt?: boolean;
  /** @internal */
  readonly searchUp?: boolean;
  /** @internal */
  readonly confinement?: Confinement;
  /** @internal Whether a dotted key is exactly that of an option. */
  readonly isOption?: (key: string) => boolean;
  readonly limits: Limits;
  /** @internal What was read from pipes, by path, since a pipe gives its content only once. */
  readonly pipes: Map<string, Uint8Array>;
  /** @internal */
  readonly watcher?: FileWatcher;
}

/** An observable provider of settings. What its context leaves out is taken from the process. */
export interface Source {
  readonly kind: OriginKind;
  readonly name: string;
  /** It reads only asynchronously, so `loadSync` refuses it without asking. */
  readonly async?: boolean;
  /** One reading, without RxJS or a file watcher. It neither throws nor rejects. */
  read(context?: Partial<SourceContext>): Reading | Promise<Reading>;
  /** The current reading, then each new one. The stream never errors. */
  observe(context?: Partial<SourceContext>): Observable<Reading>;
}
