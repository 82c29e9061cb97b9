// Values that may do for an option, the likeliest first. The resolver is the judge of them.
import { textsFor } from './sample-texts.js';
import type { Wanted } from './wanted.js';

const USUAL_NUMBERS = [1, 2, 10, 100, 1000, 3000, 65_536, 0, 0.5, -1];
/** A bound beyond this only says that there is none, as zod's for an integer does. */
const LARGEST_BOUND = Number.MAX_SAFE_INTEGER - 1;

function numbersFor({ min, max, step }: Wanted, first: number): number[] {
  const bounds = [min, max].map(Number).filter((bound) => Math.abs(bound) <= LARGEST_BOUND);
  const middle = (Number(min) + Number(max)) / 2;
  const near = [first, ...bounds.flatMap((bound) => [bound, Math.floor(bound) + 1, Math.ceil(bound) - 1]), middle];
  const all = [...near, ...USUAL_NUMBERS].map((one) => (step ? Math.ceil(one / step) * step : one));
  return all.filter((one) => one >= (min ?? -Infinity) && one <= (max ?? Infinity));
}

/** The first sample, if the nesting of a recursive schema has not gone too far. */
const firstOf = (wanted: readonly Wanted[], keys: readonly string[]): unknown =>
  keys.length > 20 ? undefined : samplesOf(wanted, keys)[0];

/** The shortest list, then one with an item, which a check of the program's may ask for. */
function listsFor(wanted: Wanted, keys: readonly string[]): unknown[] {
  const itemAt = (index: number): unknown => firstOf(wanted.at(String(index)), [...keys, String(index)]);
  const least = Number(wanted.min ?? 0);
  return [least, least + 1].map((length) => Array.from({ length }, (_, index) => itemAt(index)));
}

function objectsFor(wanted: Wanted, keys: readonly string[]): unknown[] {
  const withKeys = (names: readonly string[]): unknown =>
    Object.fromEntries(names.map((name) => [name, firstOf(wanted.at(name), [...keys, name])]));
  if (wanted.required.length > 0 || wanted.at('key').length === 0) return [withKeys(wanted.required)];
  const nameAt = (index: number): string => String(firstOf(wanted.keys ? [wanted.keys] : [], [`key${index + 1}`]));
  const least = Number(wanted.min ?? 0);
  return [least, least + 1].map((length) => withKeys(Array.from({ length }, (_, index) => nameAt(index))));
}

const ANYTHING = { kind: 'any', offered: [], patterns: [], settings: {}, required: [], at: () => [] };

function samplesOfKind(wanted: Wanted, keys: readonly string[]): readonly unknown[] {
  const { kind, min, max } = wanted;
  switch (kind) {
    case 'enum':
      return [];
    case 'null':
      return [null];
    case 'boolean':
      return [false, true];
    case 'int':
    case 'integer':
    case 'number':
    case 'count':
      return numbersFor(wanted, 1);
    case 'bigint':
      return [...numbersFor(wanted, 1), min, max];
    case 'port':
      return numbersFor(wanted, 49_152);
    case 'size':
      return numbersFor(wanted, 1024);
    case 'duration':
      // With a `unit`, a bare number would count in that. JSON Schema has a format of this name too.
      return [...numbersFor(wanted, 1000).map((time) => `${time}ms`), 'PT1S'];
    case 'list':
    case 'array':
      return listsFor(wanted, keys);
    case 'map':
    case 'object':
    case 'group':
      return objectsFor(wanted, keys);
    case 'json':
      return [{}, [], 1, true];
    case 'any':
      return [...textsFor(wanted, keys), ...USUAL_NUMBERS, true, {}, []];
    default:
      return textsFor(wanted, keys);
  }
}

/** `keys` is the path of the value, which names a text. */
export function samplesOf(wanted: readonly Wanted[], keys: readonly string[]): unknown[] {
  const samples = (wanted.length > 0 ? wanted : [ANYTHING]).flatMap((one) => [
    ...one.offered,
    ...samplesOfKind(one, keys),
  ]);
  // JSON Schema has no word for a date or a bigint, so a schema describes each as a text or a number.
  const unspoken = wanted.length > 1 ? [new Date('2000-01-01'), 1n] : [];
  return [...new Set([...samples, ...unspoken])].filter((sample) => sample !== undefined);
}
