// The one place where a file's bytes are read.
import { builtin } from '../contract/host.js';
import { messageOf } from '../contract/provider.js';
import type { Fault, Layer, Lookup, OriginKind, Reading, SourceContext } from '../contract/source.js';
import { say } from '../text/messages.js';
import type { Phrase } from '../text/phrase.js';

/** A reading that is still being put together. */
export interface Draft extends Reading {
  readonly layers: Layer[];
  readonly faults: Fault[];
  readonly lookups: Lookup[];
}

export const newDraft = (): Draft => ({ layers: [], faults: [], lookups: [] });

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
  /** Says who asked for it, should it be unreadable. */
  readonly hint?: Phrase;
}

export const STDIN = '/dev/stdin';

export const errorCode = (error: unknown): string | undefined => (error as { code?: string } | null)?.code;

/** Why the system refused, in words that do not repeat the path. */
export function systemReason(error: unknown): Phrase {
  const code = errorCode(error);
  if (code === 'EACCES' || code === 'EPERM') return say('file.denied');
  if (code === 'ENOENT' || code === 'ENOTDIR') return say('file.missing');
  return code === 'EISDIR' ? say('file.is-folder') : say('source.failed', { reason: code ?? messageOf(error) });
}

export function unreadable({ kind, name, hint }: Place, says: Phrase): Fault {
  return { code: 'unreadable', says, hint, origin: { kind, name } };
}

function tooLarge({ kind, name }: Place, bytes: number): Fault {
  const hint = say('file.raise-limit', { limit: 'fileSize' });
  return { code: 'limit', says: say('file.too-large', { bytes }), hint, origin: { kind, name } };
}

/** Reads to the end, or to just past `limit`. `expected` is only a first guess: pipes and /proc give no size. */
function drain(descriptor: number, expected: number, limit: number): Uint8Array {
  let bytes = new Uint8Array(Math.min(expected || 65_536, limit) + 1);
  let length = 0;
  while (length <= limit) {
    if (length === bytes.length) {
      const larger = new Uint8Array(length * 2);
      larger.set(bytes);
      bytes = larger;
    }
    try {
      const count = builtin('fs').readSync(descriptor, bytes, length, bytes.length - length, null);
      if (count === 0) break;
      length += count;
    } catch (error) {
      if (errorCode(error) === 'EOF') break;
      if (errorCode(error) !== 'EAGAIN') throw error;
      // Another process made the pipe non-blocking, and its writer is not done.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
  return bytes.subarray(0, length);
}

/** The content, or nothing if it is larger than the limit. */
function contentOf(path: string, { pipes, limits }: SourceContext): Uint8Array | undefined {
  const fs = builtin('fs');
  let bytes = pipes.get(path);
  if (!bytes) {
    // An inherited descriptor may be a socket, which cannot be opened by its name.
    const inherited = path === STDIN ? '0' : /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
    const descriptor = inherited === undefined ? fs.openSync(path, 'r') : Number(inherited);
    try {
      const stats = fs.fstatSync(descriptor);
      if (stats.size > limits.fileSize) return undefined;
      bytes = drain(descriptor, stats.size, limits.fileSize);
      if (inherited !== undefined || !stats.isFile()) pipes.set(path, bytes);
    } finally {
      if (inherited === undefined) fs.closeSync(descriptor);
    }
  }
  return bytes.length > limits.fileSize ? undefined : bytes;
}

/** Reads a file, and notes in `draft` that it was looked at and what went wrong. */
export function readBytes(place: Place, context: SourceContext, draft: Draft): Uint8Array | undefined {
  const { kind, name, path, forProfile } = place;
  let bytes: Uint8Array | undefined;
  let found = true;
  try {
    // Asking first is cheaper than the exception of a failed open.
    if (place.optional && !builtin('fs').statSync(path, { throwIfNoEntry: false })) found = false;
    else bytes = contentOf(path, context);
    if (found && !bytes) draft.faults.push(tooLarge(place, context.limits.fileSize));
  } catch (error) {
    found = !['ENOENT', 'ENOTDIR', 'EISDIR'].includes(errorCode(error) ?? '');
    if (found || !place.optional)
      draft.faults.push(unreadable(place, name === '' ? say('file.no-name') : systemReason(error)));
  }
  const paths = context.pipes.has(path) ? undefined : [path];
  draft.lookups.push({ kind, name, found, paths, empty: bytes?.length === 0, forProfile });
  return bytes;
}
