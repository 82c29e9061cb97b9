// The handlers that a program hands to `run`, checked and set out by command.
import { isPlainObject } from '../../../sources/contract/tree.js';
import { nearest } from '../../../sources/text/nearest.js';
import type { Snapshot } from '../../load/snapshot.js';
import type { CommandModel, Model } from '../../schema/model.js';
import type { Context } from '../handlers.js';

type Step = (snapshot: Snapshot, context: Context, error?: unknown) => unknown;
const STEPS = ['before', 'run', 'after'] as const;
export type Steps = { readonly [Name in (typeof STEPS)[number]]?: Step };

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
