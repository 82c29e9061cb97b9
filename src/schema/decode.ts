// From text to a checked value: the type's own grammar, then `min`, `max` and `pattern`.
import type { Phrase } from '../../sources/text/phrase.js';
import { say } from '../messages/schema.js';
import { isRefusal, refuse, type Decoding, type ScalarType, type Shape } from './option-type.js';

const measuresLength = ({ type }: Shape): boolean => type.form !== 'scalar' || type.takes.includes('pattern');

/** A bound as a number. That of a duration or size is written like its value. */
export function boundOf(shape: Shape, which: 'min' | 'max'): number | bigint | undefined {
  const { type, settings } = shape;
  const bound = settings[which];
  if (bound === undefined) return undefined;
  if (type.form !== 'scalar' || !['duration', 'size'].includes(type.name))
    return typeof bound === 'string' ? NaN : bound;
  const value = type.decode(String(bound), { settings, given: bound });
  return isRefusal(value) ? NaN : (value as number);
}

/** All that a value must be, bounds and pattern included: "an integer of at least 1". */
export function expectationOf(shape: Shape): Phrase {
  const { min, max, pattern } = shape.settings;
  let type = shape.type.expected;
  if (min !== undefined || max !== undefined) {
    const which = min === undefined ? 'max' : max === undefined ? 'min' : 'both';
    const measure = measuresLength(shape) ? 'length' : 'value';
    type = say(`bound.${measure}-${which}`, { type, min: String(min), max: String(max) });
  }
  return pattern === undefined ? type : say('bound.pattern', { type, pattern: String(pattern) });
}

/** Whether a number, or a length, lies within `min` and `max`. */
export function isInBounds(shape: Shape, measure: number | bigint): boolean {
  if (shape.type.foreign) return true;
  return measure >= (boundOf(shape, 'min') ?? -Infinity) && measure <= (boundOf(shape, 'max') ?? Infinity);
}

/** The value of a text, or a refusal. */
export function decodeScalar(type: ScalarType, written: string, decoding: Decoding): unknown {
  const { given, settings } = decoding;
  if (type.adopts?.(given)) return given;
  const text = type.tidy?.(written) ?? written;
  const hasNoText =
    typeof given === 'function' || (typeof given === 'object' && !(given instanceof Date || given instanceof URL));
  const value = hasNoText ? refuse() : type.decode(text, decoding);
  if (isRefusal(value)) return value;
  if (settings.min !== undefined || settings.max !== undefined) {
    const shape = { type, settings };
    if (!isInBounds(shape, measuresLength(shape) ? [...text].length : (value as number))) return refuse();
  }
  // `search` keeps no state between calls, as `test` does with the `g` flag.
  return settings.pattern !== undefined && text.search(settings.pattern) < 0 ? refuse() : value;
}
