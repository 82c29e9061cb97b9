import { checkOptions, TEXT } from '../../sources/contract/requirements.js';
import { snapshotOf, type Snapshot } from '../load/snapshot.js';
import type { CommandName, Config, ScopeNamed, ScopeOf } from '../schema/definition.js';
import { complete } from './complete.js';

/** What a test may give for the settings of a command: any part of them, each as code would write it. */
export type TestValues<C extends Config, Name extends CommandName<C> = CommandName<C>> = ScopeNamed<
  ScopeOf<C>,
  Name
>['input'];

export interface TestOptions<Name extends string = string> {
  /** The command whose settings these are, as in `'user add'`. Default: the one that runs when none is typed. */
  readonly command?: Name;
}

/**
 * A snapshot made of the defaults and `values` alone, with no file, variable, flag or store. A required option that is
 * not given gets a valid stand-in. It throws a `ConfigError` for an unknown key or a bad value, and a `TypeError` that
 * asks for an option if it finds no stand-in.
 */
export function testLoad<C extends Config, Name extends CommandName<C> = CommandName<C>>(
  config: C,
  values: NoInfer<TestValues<C, Name>> = {},
  options: TestOptions<Name> = {},
): NoInfer<Snapshot<C, Name>> {
  checkOptions(options, { command: TEXT }, { caller: 'testLoad' });
  const { outcome, error } = complete(config, values, options.command);
  if (error) throw error;
  return snapshotOf(outcome) as Snapshot<C, Name>;
}
