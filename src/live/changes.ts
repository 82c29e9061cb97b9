// What differs between two sets of values.
import { isPlainObject, setOwn } from '../../sources/contract/tree.js';
import { MASK } from '../../sources/text/url-password.js';
import { childOf, pathText } from '../report/path.js';
import { isSameValue } from '../resolve/decode/seal.js';
import { isContainer } from '../secrets/mask.js';
import type { Change } from './live.js';

/** A value, and the same with its secrets masked. */
interface Side {
  readonly value: unknown;
  readonly shown: unknown;
}

type Table = Readonly<Record<string, unknown>>;

/** A copy to keep for long. V8 stores a part of a text as a pointer into it, so one short value can keep its file alive. */
export function detached<Value>(value: Value): Value {
  if (typeof value === 'string') return JSON.parse(JSON.stringify(value)) as Value;
  if (!isContainer(value)) return value;
  const copy = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
  for (const [key, member] of Object.entries(value)) setOwn(copy, key, detached(member));
  return Object.freeze(copy) as Value;
}

/** Its members, if they may be shown and each can change by itself. */
function tableOf({ value, shown }: Side): Table | undefined {
  if (value === undefined) return {};
  return isPlainObject(value) && shown !== MASK ? (value as Table) : undefined;
}

/** The keys whose members are not the very same. Nothing if neither table has a key. */
function changedKeys(old: Table, now: Table): string[] | undefined {
  const [oldKeys, keys] = [Object.keys(old), Object.keys(now)];
  if (oldKeys.length + keys.length === 0) return undefined;
  const changed = keys.filter((key) => !Object.is(old[key], now[key]));
  return changed.concat(oldKeys.filter((key, at) => key !== keys[at] && !Object.hasOwn(now, key)));
}

const partOf = ({ value, shown }: Side, key: string): Side => ({
  value: childOf(value, key),
  shown: childOf(shown, key),
});

/** Compares the real values and lists the masked ones, so that a rotated secret is a change and is not shown. */
export function changesBetween(from: Side, to: Side, keys: readonly string[] = []): Change[] {
  if (Object.is(from.value, to.value)) return [];
  const [old, now] = [tableOf(from), tableOf(to)];
  const changed = old && now && changedKeys(old, now);
  if (changed) return changed.flatMap((key) => changesBetween(partOf(from, key), partOf(to, key), [...keys, key]));
  if (isSameValue(from.value, to.value)) return [];
  return [detached({ path: pathText(keys), from: from.shown, to: to.shown })];
}
