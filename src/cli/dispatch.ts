// Finds a command's handler, and calls it between the hooks of the commands above.
import { isPlainObject } from '../../sources/contract/tree.js';
import { nearest } from '../../sources/text/nearest.js';
import type { Snapshot } from '../load/snapshot.js';
import type { CommandModel, Model } from '../schema/model.js';
import type { Context } from './handlers.js';

type Step = (snapshot: Snapshot, context: Context, error?: unknown) => unknown;
const STEPS = ['before', 'run', 'after'] as const;
type Steps = { readonly [Name in (typeof STEPS)[number]]?: Step };

/** The steps of each command, by its path. */
export type Routes = ReadonlyMap<string, Steps>;

function stepsOf(path: string, given: unknown): Steps {
  if (typeof given === 'function') return { run: given as Step };
  const isStep = ([name, step]: [string, unknown]): boolean =>
    STEPS.some((known) => known === name) && (step === undefined || typeof step === 'function');
  if (isPlainObject(given) && Object.entries(given).every(isStep)) return given;
  throw new TypeError(`The handler of "${path}" must be a function, or { before, run, after } with functions`);
}

/** One function handles every command but the pure groups: those with subcommands and no words of their own. */
export function routesOf({ commands }: Model, handlers: unknown): Routes {
  if (typeof handlers === 'function') {
    const runnable = [...commands.values()].filter(
      ({ children, positionals, stopAtPositional }) => !children.length || positionals.length || stopAtPositional,
    );
    return new Map(runnable.map(({ path }) => [path, stepsOf(path, handlers)]));
  }
  if (typeof handlers !== 'object' || handlers === null) {
    throw new TypeError('`handlers` must be a function, or an object with a handler for each command');
  }
  const given = Object.entries(handlers).filter(([, steps]) => steps !== undefined);
  for (const [path] of given.filter(([name]) => !commands.has(name))) {
    const near = nearest(path, commands.keys());
    throw new TypeError(
      `There is a handler for "${path}", which is no command${near ? `. Did you mean "${near}"?` : ''}`,
    );
  }
  return new Map(given.map(([path, steps]) => [path, stepsOf(path, steps)]));
}

/** Marks a handler that reads a command line itself. Every word after its command's name is in `rest`. */
export const ALL_WORDS = Symbol.for('varve.all-words');

export const takesAllWords = (routes: Routes, { path }: CommandModel): boolean =>
  ALL_WORDS in (routes.get(path)?.run ?? {});

export interface Call {
  readonly snapshot: Snapshot;
  /** The context, with what the hooks have provided so far. */
  contextWith(provided: object): Context;
  /** Once this gives an error, the handler counts as having thrown it. */
  readonly cutShort?: Promise<unknown>;
}

/** Runs the hooks from the root down, the handler, and the hooks back up. It gives what they threw, in order. */
export async function dispatch(routes: Routes, command: CommandModel, call: Call): Promise<unknown[]> {
  const { snapshot, contextWith, cutShort } = call;
  const thrown: unknown[] = [];
  const entered: [Steps | undefined, object][] = [];
  let provided = {};
  try {
    for (const { path } of command.lineage) {
      const steps = routes.get(path);
      const returned = await steps?.before?.(snapshot, contextWith(provided));
      if (isPlainObject(returned)) provided = { ...provided, ...returned };
      entered.unshift([steps, provided]);
    }
    const running = routes.get(command.path)!.run!(snapshot, contextWith(provided));
    await (cutShort ? Promise.race([running, cutShort.then((error) => Promise.reject(error))]) : running);
  } catch (error) {
    thrown.push(error);
  }
  for (const [steps, own] of entered) {
    try {
      await steps?.after?.(snapshot, contextWith(own), thrown[0]);
    } catch (error) {
      thrown.push(error);
    }
  }
  return thrown;
}
