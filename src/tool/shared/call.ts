// What the code of a command is given.
import { writeEnding } from '../../cli/execution/ending.js';
import type { Context } from '../../cli/index.js';
import type { ConfigError, Problem, Values } from '../../index.js';
import { outcomeOf } from '../../load/snapshot.js';
import type { varve } from '../definition.js';
import type { reading } from './flags.js';

type Name = NonNullable<(typeof varve)['~scopes']>['command'];

/** The flags and positionals of a command. */
export type Flags<Command extends Name> = Values<typeof varve, Command>;

/** The flags that say what is read. */
export type ReadingFlags = Partial<Pick<Flags<'check'>, keyof typeof reading | 'files' | 'profile'>>;

export interface Call extends Pick<Context, 'stdout' | 'stderr' | 'setExitCode'> {
  /** What follows `--`. */
  readonly rest: readonly string[];
  /** Shows warnings on stderr, in the form that `--error-format` asks for. */
  warn(warnings: readonly Problem[]): void;
  /** Shows an error there too. With `exitCode` that is the one to end with; without, the command goes on. */
  fail(error: ConfigError, exitCode?: number): void;
}

/** A handler whose code is loaded only when its command runs. */
export function lazily<Given>(
  loadCommand: () => Promise<(flags: Given, call: Call) => unknown>,
): (snapshot: { readonly values: Given; readonly rest: readonly string[] }, context: Context) => Promise<unknown> {
  return async (snapshot, context) => {
    const { stdout, stderr, setExitCode } = context;
    const { plan } = outcomeOf(snapshot)!;
    const warn: Call['warn'] = (warnings) => writeEnding(plan, { exitCode: 0, errors: [], warnings }, context);
    function fail(error: ConfigError, exitCode?: number): void {
      writeEnding(plan, { exitCode: exitCode ?? error.exitCode, errors: [error], warnings: [] }, context);
      if (exitCode !== undefined) setExitCode(exitCode);
    }
    return (await loadCommand())(snapshot.values, { rest: snapshot.rest, stdout, stderr, setExitCode, warn, fail });
  };
}
