// Sources that read from disk. Each reads all its bytes every time, and makes anew only what has changed.
import type { Parsed } from '../contract/file-system.js';
import { builtin } from '../contract/host.js';
import { provide, streamOf } from '../contract/provider.js';
import type { Layer, OriginKind, Reading, Source, SourceContext } from '../contract/source.js';
import { reuseLayers } from '../contract/unchanged.js';
import { newDraft, type Draft } from './read-bytes.js';

/** What a source's last reading in one load or watch was made of. */
interface Last {
  readonly parsed: Parsed;
  readonly layers: readonly Layer[];
}

/**
 * What `parse` makes of `bytes`. It is called only if the source's last reading had other bytes under `key`, which must
 * name all else that the result depends on.
 */
export function parseOnce<Result>(draft: Draft, key: string, bytes: Uint8Array, parse: () => Result): Result {
  const last = draft.parsedBefore?.get(key);
  const isSame = last && builtin('buffer').Buffer.compare(last.bytes, bytes) === 0;
  const parsed = isSame ? last : { bytes, result: parse() };
  draft.parsed.set(key, parsed);
  return parsed.result as Result;
}

/**
 * The context's watcher follows every path that the latest reading looked at. A layer that equals one of the reading
 * before is that very object.
 */
export function onDisk(kind: OriginKind, name: string, fill: (context: SourceContext, draft: Draft) => void): Source {
  /** By load or watch, each of which has `pipes` of its own. */
  const lasts = new WeakMap<object, Last>();
  function read(context: SourceContext): Reading {
    const last = lasts.get(context.pipes);
    const draft = newDraft(context.fs.parsed ?? last?.parsed, context.fs.parsed);
    fill(context, draft);
    const layers = last ? reuseLayers(last.layers, draft.layers) : draft.layers;
    lasts.set(context.pipes, { parsed: draft.parsed, layers });
    const reading: Reading & Partial<Record<keyof Draft, unknown>> = { ...draft, layers };
    // A reading outlives the next, so it must not hold on to the files of the one before.
    for (const part of ['files', 'parsed', 'parsedBefore'] as const) delete reading[part];
    return reading;
  }
  return provide({
    kind,
    name,
    read,
    observe: ({ watcher }, safeRead) => watcher?.follow(safeRead) ?? streamOf(safeRead()),
  });
}
