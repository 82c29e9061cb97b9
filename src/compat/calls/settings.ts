// What the calls of another library are answered from.
import type { Outcome } from '../../load/outcome.js';
import { outcomeOf, type Snapshot } from '../../load/snapshot.js';
import type { LayoutReading } from '../library.js';

/** A snapshot or a `Live`, whose values have the type `V`. */
export type Settings<V> = { readonly values: V } | { readonly current: { readonly values: V } };

/** Any text where the caller names the type, as in `get<number>(path)`. */
export type PathIfNamed<T> = [T] extends [never] ? never : string;

/** Any text where the definition has no options. */
export type PathIfOpen<V> = string extends keyof V ? string : never;

/** A copy of values, which is not frozen. */
export type Changeable<V> = V extends readonly unknown[] | Readonly<Record<string, unknown>>
  ? { -readonly [Key in keyof V]: Changeable<V[Key]> }
  : V;

/** Gives the snapshot that is in use at each call. */
export function follow(caller: string, settings: Settings<unknown>): () => Snapshot {
  const current = (): Snapshot =>
    ('current' in Object(settings) ? Reflect.get(settings, 'current') : settings) as Snapshot;
  if (current() && outcomeOf(current())) return current;
  const advice = settings instanceof Promise ? ', not a promise of one: await it' : '';
  throw new TypeError(`${caller}() takes a snapshot or a Live${advice}`);
}

/** What `library` says of a variable that is no setting, if its layout was read. */
export function variableOf({ readings }: Outcome, library: string, name: string): unknown {
  const found = readings.own.map((reading) => (reading as Partial<LayoutReading>).found?.get(library));
  return found.find(Boolean)?.variable?.(name);
}

/** For each name, a function that throws and says what to do `instead`. */
export function refusing(prefix: string, instead: Readonly<Record<string, string>>): Record<string, () => never> {
  const refusal = (name: string) => (): never => {
    throw new TypeError(`${prefix}${name}() cannot be used with varve. ${instead[name]}`);
  };
  return Object.fromEntries(Object.keys(instead).map((name) => [name, refusal(name)]));
}
