// The contract between the resolver and what reads `${scheme:key}`.
import type { Reading, Reason, Source, SourceContext } from './source.js';

/** Where the value of one key lies. */
export interface Referent {
  /** Keys of one scheme with the same id share a source, and so come from one read. */
  readonly id: string;
  /** Its layers are never merged. Its lookups show in the report, and its problems at the line of the reference. */
  readonly source: Source;
  /** The text in a reading that has no problem, or why it is not there. */
  textIn(reading: Reading): string | Reason;
}

/** A store of secrets that also tells of changes, as `fromFile`, `fromVault` and `fromAws` give. */
export interface Store {
  readonly kind: 'store';
  /** @internal It does no I/O, and is called on each resolution. `folder` is that of the file that holds the key. */
  locate(key: string, folder: string, context: SourceContext): Referent;
}

/** What gives the text of `${scheme:key}`, from the key. */
export type Reference = ((key: string) => string | PromiseLike<string>) | Store;
