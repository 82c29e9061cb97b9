// For a preflight: what a config script or a deferred value makes of variables that cannot be seen is unknown too.
import type { Fault, Origin, SourceContext } from '../../sources/contract/source.js';
import { untyped, type Scalar } from '../../sources/contract/tree.js';
import type { Phrase } from '../../sources/text/phrase.js';
import { say } from '../messages/compat.js';
import { unknownVariables } from './variables.js';

/** In the input `env`: the starts of the names that the program's environment may have besides. */
export const HIDDEN = Symbol.for('varve.hidden');

export const mayBeSet = ({ env }: SourceContext, name: string): boolean =>
  env[name] === undefined &&
  ((Reflect.get(env, HIDDEN) as readonly string[] | undefined)?.some((start) => name.startsWith(start)) ?? false);

/** What code gets for a value that is unknown. */
export const standIn = (name: string): string => `(unknown ${name})`;

export const unknownScalar = (text: string): Scalar => ({ ...untyped(text), unknown: true });

/** Whether the caller's caller is the project's own code. Packages read many variables that nobody sets. */
const isOwnRead = (): boolean => !/node_modules|node:/.test(new Error().stack?.split('\n')[3] ?? '');

/** `process.env` for code. `reads` gets each variable that it reads and that is unknown, or unset here and may be set. */
export function watchedEnvironment(context: SourceContext, reads: Set<string>): NodeJS.ProcessEnv {
  const unknown = new Set(unknownVariables(context).keys());
  const env = { ...context.env, ...Object.fromEntries(Array.from(unknown, (name) => [name, standIn(name)])) };
  return new Proxy(env, {
    get(target, name: string | symbol): unknown {
      if (typeof name === 'string' && (unknown.has(name) || (mayBeSet(context, name) && isOwnRead()))) reads.add(name);
      return Reflect.get(target, name);
    },
  });
}

/** `scalar`, or an unknown one if it shows a trace of a variable among `reads`. */
export function orUnknown(scalar: Scalar, reads: ReadonlySet<string>): Scalar {
  const { value, text } = scalar;
  const hasTrace = Number.isNaN(value) || (typeof value === 'string' && /\(unknown|undefined/i.test(value));
  return reads.size > 0 && hasTrace ? unknownScalar(text) : scalar;
}

/** The warning for code that threw after it read such variables. */
export const mayFail = (cause: Phrase, reads: Iterable<string>, origin: Origin): Fault => ({
  code: 'unusual-value',
  says: say('compat.may-fail', { cause, names: [...reads] }),
  origin,
});
