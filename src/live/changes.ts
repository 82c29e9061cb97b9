import { isPlainObject } from '../../sources/contract/tree.js';
import { MASK } from '../../sources/text/url-password.js';
import { childOf, pathText } from '../report/path.js';
import { isSameValue } from '../resolve/decode/seal.js';
import type { Change } from './live.js';

/** A value, and the same with its secrets masked. */
interface Side {
  readonly value: unknown;
  readonly shown: unknown;
}

/** Its keys, if they may be shown and each can change by itself. */
function partsOf({ value, shown }: Side): string[] | undefined {
  if (value === undefined) return [];
  return isPlainObject(value) && shown !== MASK ? Object.keys(value) : undefined;
}

const partOf = ({ value, shown }: Side, key: string): Side => ({
  value: childOf(value, key),
  shown: childOf(shown, key),
});

/** Compares the real values and lists the masked ones, so that a rotated secret is a change and is not shown. */
export function changesBetween(from: Side, to: Side, keys: readonly string[] = []): Change[] {
  if (Object.is(from.value, to.value)) return [];
  const [old, now] = [partsOf(from), partsOf(to)];
  const parts = old && now ? [...new Set([...now, ...old])] : [];
  if (parts.length > 0) {
    const changed = parts.filter((key) => !Object.is(childOf(from.value, key), childOf(to.value, key)));
    return changed.flatMap((key) => changesBetween(partOf(from, key), partOf(to, key), [...keys, key]));
  }
  if (isSameValue(from.value, to.value)) return [];
  return [Object.freeze({ path: pathText(keys), from: from.shown, to: to.shown })];
}
