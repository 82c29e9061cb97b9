// Data as it was written, before any option has given it a type. `at` and `end` are offsets into the layer's text,
// or -1 for data that came from no text.
import type { Reason } from '../text/phrase.js';

export type Tree = Scalar | List | Table;

export interface Scalar {
  readonly kind: 'scalar';
  /** The text as written, less quotes and escapes: `0640`, `2.10`. Empty for a YAML key with nothing after it. */
  readonly text: string;
  /**
   * What the format makes of it: null, a boolean, number, bigint or string. Undefined for text that has no type of its
   * own: unquoted INI, variables, flags, and an unquoted value with a placeholder.
   */
  readonly value: unknown;
  /** Where the value starts, at its opening quote if it has one. */
  readonly at: number;
  readonly end: number;
  /** Placeholders in it are plain text. */
  readonly literal?: boolean;
  /** It was decrypted, so it is a secret whichever option it is for. */
  readonly secret?: boolean;
  /** @internal Why it is still ciphertext, though decrypting was asked for. */
  readonly undecrypted?: Reason;
  /** @internal It will have a value, which cannot be seen from here. Only a preflight makes such a scalar. */
  readonly unknown?: boolean;
  /** A program handed `value` in, so it may already be what the option gives: milliseconds, a RegExp. */
  readonly fromCode?: boolean;
  /** The origin's name, where it is not the layer's: one key of etcd, one file in a folder of secrets. */
  readonly name?: string;
}

export interface List {
  readonly kind: 'list';
  readonly items: readonly Tree[];
  /** It adds its items to a list beneath it, and does not replace that. */
  readonly appends?: boolean;
  readonly at: number;
}

export interface Table {
  readonly kind: 'table';
  /** In the order written, each key once. */
  readonly entries: readonly TableEntry[];
  readonly at: number;
}

export interface TableEntry {
  readonly key: string;
  /** Where the key starts. */
  readonly at: number;
  readonly value: Tree;
}

/** Text with no type and no position. */
export const untyped = (text: string): Scalar => ({ kind: 'scalar', text, value: undefined, at: -1, end: -1 });

/** `leaf` under one table for each of `keys`, all placed at the offset `at`. */
export const nestedAt = (keys: readonly string[], leaf: Tree, at = -1): Tree =>
  keys.reduceRight<Tree>((value, key) => ({ kind: 'table', entries: [{ key, at, value }], at }), leaf);

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Sets an own property, whatever its name: `__proto__` is data like any other key. */
export function setOwn(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key in Object.prototype) {
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  } else object[key] = value;
}

function collectionOf(value: readonly unknown[] | Record<string, unknown>, depthLeft: number): Tree {
  if (depthLeft < 0) throw new RangeError('the data holds itself, or nests too deeply');
  if (Array.isArray(value)) {
    return { kind: 'list', items: Array.from(value, (item) => treeOf(item ?? null, depthLeft - 1)), at: -1 };
  }
  const entries = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => ({ key, at: -1, value: treeOf(item, depthLeft - 1) }));
  return { kind: 'table', entries, at: -1 };
}

/** The tree of a program's own data. A key whose value is undefined is left out. */
export function treeOf(value: unknown, depthLeft = 1000): Tree {
  if (Array.isArray(value) || isPlainObject(value)) return collectionOf(value, depthLeft);
  const text = value instanceof Date ? String(value.toJSON()) : String(value);
  return { kind: 'scalar', text, value, at: -1, end: -1, fromCode: true };
}
