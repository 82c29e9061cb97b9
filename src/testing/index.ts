import { Observable } from 'rxjs';
import { useRxjs } from '../../sources/contract/observable.js';
import { checkOptions, TEXT } from '../../sources/contract/requirements.js';
import { watchNow } from '../live/go-live.js';
import type { Live, Reload } from '../live/live.js';
import { snapshotOf, type Snapshot } from '../load/snapshot.js';
import type { CommandName, Config, ScopeNamed, ScopeOf } from '../schema/definition.js';
import { complete, stackFor } from './complete.js';
import { overlay } from './overlay.js';

useRxjs(() => ({ Observable }));

/** What a test may give for the settings of a command: any part of them, each as code would write it. */
export type TestValues<C extends Config, Name extends CommandName<C> = CommandName<C>> = ScopeNamed<
  ScopeOf<C>,
  Name
>['input'];

/** The third argument of `testLoad` and `testWatch`. */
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

/** A `Live` whose values a test changes. */
export interface TestLive<C extends Config = Config, Name extends CommandName<C> = CommandName<C>> extends Live<
  C,
  Name
> {
  /**
   * Lays `values` over those given so far, and resolves once subscribers and resources have followed. A bad value is a
   * rejection, as under `watch`: the result and `live.error` have it, and the last good values stay. It rejects for an
   * unknown key.
   */
  set(values: TestValues<C, Name>): Promise<Reload<C, Name>>;
  /** Goes back to the values that `testWatch` was given. */
  reset(): Promise<Reload<C, Name>>;
}

/** As `testLoad`, and it gives a `Live`, at once. It sets no timer and holds nothing open. */
export function testWatch<C extends Config, Name extends CommandName<C> = CommandName<C>>(
  config: C,
  values: NoInfer<TestValues<C, Name>> = {},
  options: TestOptions<Name> = {},
): NoInfer<TestLive<C, Name>> {
  checkOptions(options, { command: TEXT }, { caller: 'testWatch' });
  const { command } = options;
  // A copy, since a test may go on to change its object.
  const first = overlay({}, values);
  const { layers, error } = complete(config, first, command);
  if (error) throw error;
  const stack = stackFor(config, command);
  stack.set(layers);
  const live = watchNow(stack.plan);

  let given = first;
  async function change(next: unknown): Promise<Reload> {
    stack.set(complete(config, next, command).layers);
    given = next;
    return live.reload();
  }
  const set = async (more: unknown): Promise<Reload> => change(overlay(given, more ?? null));
  return Object.assign(live, { set, reset: () => change(first) }) as unknown as TestLive<C, Name>;
}
