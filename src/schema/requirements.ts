// What the value of a setting may be asked to be.
import { isPlainObject } from '../../sources/contract/tree.js';

/** What a setting must be, and a test of it. */
export interface Requirement {
  readonly wanted: string;
  holds(given: unknown): boolean;
}

export const must = (wanted: string, holds: Requirement['holds']): Requirement => ({ wanted, holds });
export const ofType = (type: string): Requirement => must(`a ${type}`, (given) => typeof given === type);
export const oneOf = (...choices: unknown[]): Requirement =>
  must(choices.join(' or '), (given) => choices.includes(given));
export const either = (...each: Requirement[]): Requirement =>
  must(each.map(({ wanted }) => wanted).join(' or '), (given) => each.some(({ holds }) => holds(given)));
export const listOf = ({ wanted, holds }: Requirement): Requirement =>
  must(`a list, each ${wanted}`, (given) => Array.isArray(given) && given.every(holds));
export const matching = (wanted: string, form: RegExp): Requirement =>
  must(wanted, (given) => typeof given === 'string' && form.test(given));

export const TEXT = ofType('string');
export const SWITCH = ofType('boolean');
export const FUNCTION = ofType('function');
export const ANYTHING = must('anything', () => true);
export const OBJECT = must('an object', isPlainObject);
export const NAME = matching('a name with no space or "="', /^-{0,2}[^\s=-][^\s=]*$/);
export const LETTER = matching('one letter or digit', /^-?[^\s=-]$/);
export const REGEXP = must('a RegExp', (given) => given instanceof RegExp);
export const CHECKS = either(FUNCTION, listOf(FUNCTION));

export function isArity(given: unknown): boolean {
  const [least, most, more] = (Array.isArray(given) ? given : [given, given]) as [number, number, unknown];
  const isWhole = Number.isInteger(least) && (Number.isInteger(most) || most === Infinity);
  return isWhole && least >= 0 && most >= Math.max(least, 1) && more === undefined;
}
