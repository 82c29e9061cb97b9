// Warnings for variables that have the prefix and set nothing.
import type { Reason, VariablesLayer } from '../../../sources/contract/source.js';
import { say as saySource } from '../../../sources/text/messages.js';
import { nearestAmong } from '../../../sources/text/nearest.js';
import { say } from '../../messages/load.js';
import { optionsOf } from '../../schema/model.js';
import { claimAnywhere, CONTROL_VARIABLES, controlVariable, variablesOf } from '../../schema/variables.js';
import type { State } from '../state/state.js';
import { isServiceLink } from './kubernetes.js';

/** `SHOP_PEERS_1_PORT` as `SHOP_PEERS__1__PORT`, if `SHOP_PEERS` is among `holders`. */
function reachingInside(name: string, holders: ReadonlySet<string | undefined>): string | undefined {
  const end = [...name.matchAll(/_/g)].find(({ index }) => holders.has(name.slice(0, index)))?.index;
  return end === undefined ? undefined : `${name.slice(0, end)}_${name.slice(end).replace(/^(_\d+)_(?!_)/, '$1__')}`;
}

/** Gives what finds the variable that an unknown one was meant to be. */
function meanings({ model, command }: State, controls: readonly string[]): (name: string) => string | undefined {
  const prefix = model.root.prefix!;
  const options = optionsOf(command);
  const known = options.flatMap((option) => (option.settings.hidden ? [] : variablesOf(model, command, option)));
  const nearest = nearestAmong([...known.filter((name) => name.startsWith(prefix)), ...controls], prefix.length);
  const holders = new Set(options.filter(({ type }) => type.form !== 'scalar').map(({ variables }) => variables[0]));
  return (name) => nearest(name) ?? reachingInside(name, holders);
}

/** Gives what says why such a variable of `layer` looks like a slip, if it does. */
export function doubtsOf(state: State, layer: VariablesLayer): (name: string) => Reason | undefined {
  const { model } = state;
  const controls = CONTROL_VARIABLES.flatMap((which) => controlVariable(model, which) ?? []);
  let meaningOf: ReturnType<typeof meanings> | undefined;
  return (name) => {
    if (controls.includes(name))
      return layer.kind === 'dotenv' ? { says: say('key.control-in-dotenv', { name }) } : undefined;
    const isKnown = claimAnywhere(model, name) ?? claimAnywhere(model, name.replace(/_FILE$/, ''));
    if (model.open || isKnown || isServiceLink(name, state.variables)) return undefined;
    const meant = (meaningOf ??= meanings(state, controls))(name);
    if (meant === undefined) return undefined;
    const says = layer.kind === 'env' ? say('key.unknown-variable') : say('key.unknown', { key: name });
    return { says, hint: saySource('source.did-you-mean', { name: meant }) };
  };
}
