// The one place where a file's bytes are read.
import type { Parsed } from '../contract/file-system.js';
import { builtin } from '../contract/host.js';
import { messageOf } from '../contract/provider.js';
import type { Fault, Layer, Lookup, OriginKind, Reading, SourceContext } from '../contract/source.js';
import { say } from '../text/messages.js';
import type { Phrase } from '../text/phrase.js';
import { errorCode, WRITER_WAIT } from './content.js';

/** A reading that is still being put together. */
export interface Draft extends Reading {
  readonly layers: Layer[];
  readonly faults: Fault[];
  readonly lookups: Lookup[];
  /** The `file` of each config file that has been read. */
  readonly files: Set<string>;
  /** What was made of each file's bytes, for this reading and for the one before. See `parseOnce`. */
  readonly parsed: Parsed;
  readonly parsedBefore?: Parsed;
}

export const newDraft = (parsedBefore?: Parsed, parsed: Parsed = new Map()): Draft => ({
  layers: [],
  faults: [],
  lookups: [],
  files: new Set(),
  parsed,
  parsedBefore,
});

/** A file or folder to read. */
export interface Place {
  readonly kind: OriginKind;
  /** As messages show it. */
  readonly name: string;
  /** Absolute. */
  readonly path: string;
  /** It is no fault if nothing of the right sort is there. */
  readonly optional?: boolean;
  readonly forProfile?: boolean;
  /** The profiles whose file it is. */
  readonly profiles?: readonly string[];
  /** Says who asked for it, should it be unreadable. */
  readonly hint?: Phrase;
}

/** Why the system refused, in words that do not repeat the path. */
export function systemReason(error: unknown): Phrase {
  const code = errorCode(error);
  if (code === 'EACCES' || code === 'EPERM') return say('file.denied');
  if (code === 'ENOENT' || code === 'ENOTDIR') return say('file.missing');
  if (code === 'ENOWRITER') return say('file.no-writer', { seconds: WRITER_WAIT / 1000 });
  return code === 'EISDIR' ? say('file.is-folder') : say('source.failed', { reason: code ?? messageOf(error) });
}

export function unreadable({ kind, name, hint }: Place, says: Phrase): Fault {
  return { code: 'unreadable', says, hint, origin: { kind, name } };
}

/** The fault of several files where only one may be. */
export function rivalry([first, ...others]: readonly Place[], hint = say('file.rivals-hint')): Fault {
  return unreadable({ ...first!, hint }, say('file.rivals', { others: others.map(({ name }) => name) }));
}

/** Nothing if they are more than the limit. */
function bytesAt(path: string, context: SourceContext): Uint8Array | undefined {
  const bytes = context.pipes.get(path) ?? context.fs.read(path, context);
  return bytes && bytes.length <= context.limits.fileSize ? bytes : undefined;
}

function tooLarge({ kind, name }: Place, bytes: number): Fault {
  const hint = say('file.raise-limit', { limit: 'fileSize' });
  return { code: 'limit', says: say('file.too-large', { bytes }), hint, origin: { kind, name } };
}

/** Whether a place in a folder that is not trusted is a link out of its tree, or lies behind one. */
export function isLinkOut({ path }: Place, context: SourceContext): boolean {
  const { confinement } = context;
  if (!confinement) return false;
  const folder = builtin('path').dirname(path);
  return confinement.covers(folder) && !confinement.holds(path, folder);
}

/** Reads a file, and notes in `draft` that it was looked at and what went wrong. */
export function readBytes(place: Place, context: SourceContext, draft: Draft): Uint8Array | undefined {
  const { kind, name, path, forProfile, profiles } = place;
  let bytes: Uint8Array | undefined;
  let found = true;
  try {
    // Asking first is cheaper than the exception of a failed open.
    if (place.optional && !context.fs.stat(path)) found = false;
    else if (isLinkOut(place, context)) draft.faults.push(unreadable(place, say('file.link-out')));
    else if (!(bytes = bytesAt(path, context))) draft.faults.push(tooLarge(place, context.limits.fileSize));
  } catch (error) {
    found = !['ENOENT', 'ENOTDIR', 'EISDIR'].includes(errorCode(error) ?? '');
    if (found || !place.optional)
      draft.faults.push(unreadable(place, name === '' ? say('file.no-name') : systemReason(error)));
  }
  const paths = context.pipes.has(path) ? undefined : [path];
  // In UTF-16 a zero may follow the newline.
  const extent = bytes && { size: bytes.length, endsLine: bytes.at(bytes.at(-1) === 0 ? -2 : -1) === 10 };
  draft.lookups.push({ kind, name, found, paths, empty: bytes?.length === 0, extent, forProfile, profiles });
  return bytes;
}
