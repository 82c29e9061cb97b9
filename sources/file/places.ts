// From the paths that people write to places on disk, and back.
import type { FileSystem } from '../contract/file-system.js';
import { builtin, currentProcess } from '../contract/host.js';
import type { NamedFile, OriginKind, SourceContext } from '../contract/source.js';
import { maskUrlPasswords } from '../text/url-password.js';
import { STDIN } from './content.js';
import type { Place } from './read-bytes.js';
import { REAL_FILES } from './real-files.js';

/** Without `fs`, the machine is the real one. */
type Account = Pick<SourceContext, 'env'> & { readonly fs?: FileSystem };

/** The user's home, for the search. An `env` that was handed in has the only word, so a test stays in its own folder. */
export function homeFolder({ env, fs = REAL_FILES }: Account): string | undefined {
  const mayAsk = fs !== REAL_FILES || env === currentProcess()?.env;
  return env.HOME || env.USERPROFILE || (mayAsk ? fs.home() : undefined);
}

export const startsAtHome = (path: string): boolean => ['~', '~/', '~\\'].includes(path.slice(0, 2));

/** The absolute form of `path`, counted from `folder`. A leading `~/` is the user's home. */
export function absolutePath(path: string, folder: string, context: Account): string {
  const home = startsAtHome(path) ? (homeFolder(context) ?? (context.fs ?? REAL_FILES).home()) : undefined;
  return builtin('path').resolve(folder, home === undefined ? path : home + path.slice(1));
}

/** A place that varve came to by itself. It is named from `cwd` if it lies inside. */
export function placeAt(path: string, kind: OriginKind, { cwd }: SourceContext): Place {
  const inside = builtin('path').join(cwd, builtin('path').sep);
  return { kind, path, name: path.startsWith(inside) ? path.slice(inside.length) : path };
}

/** A place that the user named. It keeps that name. `-` is standard input. */
export function namedPlace(file: NamedFile, kind: OriginKind, context: SourceContext): Place {
  const { path: name, optional } = typeof file === 'string' ? { path: file, optional: false } : file;
  return name === '-'
    ? { kind, name: 'stdin', path: STDIN }
    : { kind, name: maskUrlPasswords(name), path: absolutePath(name, context.cwd, context), optional };
}

/** With all links followed, on the real machine. A source asks `context.fs`. */
export const realPath = REAL_FILES.realPath;
