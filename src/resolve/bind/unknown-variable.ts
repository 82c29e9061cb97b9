// Warnings for variables that have the prefix and set nothing.
import type { Reason, VariablesLayer } from '../../../sources/contract/source.js';
import { say as saySource } from '../../../sources/text/messages.js';
import { say as sayHint } from '../../messages/keys.js';
import { say } from '../../messages/load.js';
import { claimAnywhere, CONTROL_VARIABLES, controlVariable, namesFile } from '../../schema/variables.js';
import type { State } from '../state/state.js';
import { isServiceLink } from './kubernetes.js';
import { meaningsFor } from './unknown-variable-name.js';

/** Gives what says why such a variable of `layer` looks like a slip, if it does. */
export function doubtsOf(state: State, layer: VariablesLayer): (name: string) => Reason | undefined {
  const { model } = state;
  const controls = CONTROL_VARIABLES.flatMap((which) => controlVariable(model, which) ?? []);
  let meaningOf: ReturnType<typeof meaningsFor> | undefined;
  return (name) => {
    if (controls.includes(name))
      return layer.kind === 'dotenv' ? { says: say('key.control-in-dotenv', { name }) } : undefined;
    const isKnown = claimAnywhere(model, name) ?? namesFile(model, name);
    if (model.open || isKnown || isServiceLink(name, state.variables)) return undefined;
    const meant = (meaningOf ??= meaningsFor(model, state.command, controls))(name);
    if (meant === undefined) return undefined;
    const says = layer.kind === 'env' ? say('key.unknown-variable') : say('key.unknown', { key: name });
    return {
      says,
      hint: 'name' in meant ? saySource('source.did-you-mean', meant) : sayHint('key.variable-form', meant),
    };
  };
}
