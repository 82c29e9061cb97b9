// What writers are given, and how they refuse.
import type { Fault } from '../../sources/contract/source.js';
import { isPlainObject, setOwn } from '../../sources/contract/tree.js';
import { spell, type Phrase } from '../../sources/text/phrase.js';
import { say, type MessageId } from '../messages/write.js';
import { Literal } from './literal.js';

type PlainLeaf = string | number | bigint | boolean | null;
export type Leaf = PlainLeaf | Literal;
export type Data = Leaf | Data[] | DataMap;
export interface DataMap {
  [key: string]: Data;
}

export type Path = readonly string[];

export const isLeaf = (data: Data): data is Leaf =>
  typeof data !== 'object' || data === null || data instanceof Literal;

export const isMap = (data: Data): data is DataMap => !isLeaf(data) && !Array.isArray(data);

export const plainLeaf = (leaf: Leaf): PlainLeaf => (leaf instanceof Literal ? leaf.value : leaf);

/** The data holds something that the format would not give back. */
export class UnwritableError extends Error {
  override readonly name = 'UnwritableError';
  /** The dotted path of that value. Empty for the top level. */
  readonly path: string;
  readonly fault: Fault;

  constructor(format: string, path: Path, reason: MessageId, fillers?: Phrase['fillers']) {
    const shown = path.length > 0 ? path.join('.') : say('write.top');
    const says = say('write.unwritable', { path: shown, format, reason: say(reason, fillers) });
    super(spell(says));
    this.path = path.join('.');
    this.fault = { code: 'bad-value', says, path: this.path };
  }
}

/** Below the depth at which the packages that write would give up. */
const MAX_DEPTH = 900;

/** A plain copy, less keys whose value is undefined. Dates, URLs and regular expressions become their text. */
export function toData(value: unknown, format: string, path: Path = []): Data {
  if (value === null || value === undefined) return null;
  if (['string', 'number', 'bigint', 'boolean'].includes(typeof value) || value instanceof Literal)
    return value as Leaf;
  if (path.length > MAX_DEPTH) throw new UnwritableError(format, path.slice(0, 10), 'write.too-deep');
  if (Array.isArray(value)) return Array.from(value, (item, index) => toData(item, format, [...path, String(index)]));
  if (isPlainObject(value)) {
    const map: DataMap = {};
    for (const [key, item] of Object.entries(value)) {
      if (item !== undefined) setOwn(map, key, toData(item, format, [...path, key]));
    }
    return map;
  }
  if (value instanceof RegExp) return value.flags ? String(value) : value.source;
  const { toJSON } = value as { toJSON?: unknown };
  const json: unknown = typeof toJSON === 'function' ? toJSON.call(value) : undefined;
  if (json === null || json === undefined || json === value) throw new UnwritableError(format, path, 'write.not-data');
  return toData(json, format, path);
}

export function requireMap(data: Data, format: string): DataMap {
  if (!isMap(data)) throw new UnwritableError(format, [], 'write.not-a-map');
  return data;
}

export const isNotFinite = (data: Data): boolean => typeof data === 'number' && !Number.isFinite(data);

/** Half of a surrogate pair does not survive being saved, unless the format has an escape for it. */
export const hasLoneSurrogate = (text: string): boolean => /\p{Surrogate}/u.test(text);

/** The text of a value, for a format in which all is text. */
export function leafText(leaf: Leaf, format: string, path: Path): string {
  if (leaf === null) throw new UnwritableError(format, path, 'write.null');
  if (isNotFinite(leaf)) throw new UnwritableError(format, path, 'write.not-finite');
  return String(leaf);
}
