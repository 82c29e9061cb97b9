// Checks the options that a program passes to a function, for programs that no type checker has seen.
import { nearest } from '../text/nearest.js';
import { isPlainObject } from './tree.js';

/** What the value of an option must be, and a test of it. `Wanted` is English text, or what a caller makes words from. */
export interface Requirement<Wanted = string> {
  readonly wanted: Wanted;
  holds(given: unknown): boolean;
  /** It may not be left out. */
  readonly required?: boolean;
  /** Its value is no secret, so the error repeats it. */
  readonly quoted?: boolean;
}

/** The options that a function has, by name. */
export type Requirements<Wanted = string> = Readonly<Record<string, Requirement<Wanted>>>;

export const must = <Wanted = string>(wanted: Wanted, holds: Requirement['holds']): Requirement<Wanted> => ({
  wanted,
  holds,
});
const ofType = (type: string): Requirement => must(`a ${type}`, (given) => typeof given === type);
export const oneOf = (...choices: unknown[]): Requirement =>
  must(choices.join(' or '), (given) => choices.includes(given));
export const among = (choices: readonly unknown[]): Requirement =>
  must(`one of ${choices.join(', ')}`, (given) => choices.includes(given));
export const either = (...each: Requirement[]): Requirement =>
  must(each.map(({ wanted }) => wanted).join(' or '), (given) => each.some(({ holds }) => holds(given)));
export const listOf = ({ wanted, holds }: Requirement): Requirement =>
  must(`a list, each ${wanted}`, (given) => Array.isArray(given) && given.every(holds));
export const matching = (wanted: string, form: RegExp): Requirement =>
  must(wanted, (given) => typeof given === 'string' && form.test(given));
export const quoting = (requirement: Requirement): Requirement => ({ ...requirement, quoted: true });

export const TEXT = ofType('string');
export const SWITCH = ofType('boolean');
export const FUNCTION = ofType('function');
export const ANYTHING = must('anything', () => true);
export const OBJECT = must('an object', isPlainObject);
/** A timer fires at once if its delay is longer than this allows. */
export const MILLISECONDS = must(
  'a number of milliseconds above 0',
  (given) => typeof given === 'number' && given > 0 && given < 2 ** 31,
);

/** Options of which only the names are checked. */
export const unchecked = (names: readonly string[]): Requirements =>
  Object.fromEntries(names.map((name) => [name, ANYTHING]));

/**
 * Which unknown names are refused. With `'slips'`, only one that is like a known name which was not given, so that one
 * object can serve several functions.
 */
export type Refused = 'all' | 'slips' | 'none';

/** An option that is wrong. With no `requirement` its name is unknown, and `meant` is the nearest known one. */
export interface Unmet<Wanted = string> {
  readonly name: string;
  readonly requirement?: Requirement<Wanted>;
  readonly meant?: string;
}

function unknownName(name: string, options: object, known: object, refused: Refused): Unmet<never> | undefined {
  const meant = refused === 'none' ? undefined : nearest(name, Object.keys(known));
  return refused === 'all' || (meant && !(meant in options)) ? { name, meant } : undefined;
}

/** The first of the options given that is wrong. One that is `undefined` counts as left out. */
export function firstWrong<Wanted>(
  options: object,
  known: Requirements<Wanted>,
  refused: Refused = 'all',
): Unmet<Wanted> | undefined {
  for (const name in options) {
    const given = (options as Record<string, unknown>)[name];
    if (!Object.hasOwn(known, name)) {
      const unmet = unknownName(name, options, known, refused);
      if (unmet) return unmet;
    } else if (given !== undefined && !known[name]!.holds(given)) return { name, requirement: known[name] };
  }
  return undefined;
}

/** The first option that is wrong, or else required and left out. For a caller that has words of its own. */
export function firstUnmet<Wanted>(
  options: object,
  known: Requirements<Wanted>,
  refused?: Refused,
): Unmet<Wanted> | undefined {
  const name = Object.keys(known).find((one) => known[one]!.required && Reflect.get(options, one) === undefined);
  return firstWrong(options, known, refused) ?? (name === undefined ? undefined : { name, requirement: known[name] });
}

/** Throws a TypeError unless `given` meets `requirement`. `what` starts the message. */
export function checkValue(what: string, given: unknown, { wanted, holds, quoted }: Requirement): void {
  if (!holds(given)) throw new TypeError(`${what} must be ${wanted}${quoted ? `, not "${String(given)}"` : ''}`);
}

export interface Checking {
  /** Default: `'all'`. */
  readonly refused?: Refused;
  /** The function that takes the options, for the message. */
  readonly caller?: string;
  /** What the message calls one. Default: `'option'`. */
  readonly noun?: string;
}

/** Throws a TypeError that names the first bad option. */
export function checkOptions(options: object, known: Requirements, checking: Checking = {}): void {
  const unmet = firstUnmet(options, known, checking.refused);
  if (!unmet) return;
  const { name, requirement, meant } = unmet;
  if (requirement) return checkValue(`\`${name}\``, Reflect.get(options, name), requirement);
  const { caller, noun = 'option' } = checking;
  const advice = meant ? `Did you mean \`${meant}\`?` : `It takes ${Object.keys(known).join(', ')}.`;
  throw new TypeError(`${caller ? `${caller}() has` : 'There is'} no ${noun} \`${name}\`. ${advice}`);
}
