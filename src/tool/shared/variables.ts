// Settings as variables, under the names that would set them again. `--to env` and `varve exec` share these.
import { constantCase } from '../../../sources/text/spelling.js';
import type { Config } from '../../index.js';
import { diskOf } from '../../load/disk.js';
import type { Outcome } from '../../load/outcome.js';
import { outcomeOf } from '../../load/snapshot.js';
import { publicPart } from '../../load/snapshot-public.js';
import { slotAt } from '../../resolve/state/slot.js';
import { modelOf, optionsOf, type OptionModel } from '../../schema/model.js';
import { variablesOf } from '../../schema/variables.js';
import { isLeaf, toData, type Leaf } from '../../write/data.js';
import { envLines, flatVariables, variableText, type Variable } from '../../write/formats/env.js';
import { exactJson } from '../../write/formats/json.js';
import type { Output } from '../../write/output.js';
import { say } from '../messages.js';
import { asWritten, withLiterals, type Settings } from './as-written.js';
import { toolError } from './errors.js';
import { restateValue } from './restate-value.js';

/** The value in the form that the option reads from a variable. */
function leafOf({ type, path }: OptionModel, value: unknown): Leaf {
  const data = toData(value, 'env', path);
  return isLeaf(data) && type.name !== 'json' ? data : exactJson(data, 0, path);
}

function declaredVariables(
  { plan: { model, command, context }, resolution }: Outcome,
  onlyPublic: boolean,
): Variable[] {
  const disk = diskOf(context);
  const byName = new Map<string, Variable>();
  for (const option of optionsOf(command)) {
    const { path, owner, settings } = option;
    const slot = slotAt(resolution.root, path)!;
    const isWhole = !onlyPublic || settings.public;
    const value = withLiterals(isWhole ? restateValue(slot, disk) : publicPart(slot), slot);
    if (value === undefined) continue;
    // Of several exact names the first is the main one. Of the others the last is that of every command.
    const own = variablesOf(model, command, option).at(settings.env === undefined ? -1 : 0);
    const name = own ?? (owner.prefix ?? '') + path.map(constantCase).join('_');
    if (byName.has(name)) {
      throw toolError({ code: 'bad-value', says: say('tool.same-variable', { path: path.join('.'), name }) });
    }
    byName.set(name, { name, path, value: leafOf(option, value) });
  }
  return [...byName.values()];
}

function variablesIn(config: Config, settings: Settings): Variable[] {
  const model = modelOf(config);
  const outcome = outcomeOf(settings.publicOf ?? settings);
  if (!model.open && outcome) return declaredVariables(outcome, settings.publicOf !== undefined);
  return flatVariables(toData(asWritten(settings), 'env'), model.root.prefix);
}

/** The variables for a program. A null sets none. Throws an `UnwritableError`. */
export function environmentOf(config: Config, settings: Settings): Record<string, string> {
  const set = variablesIn(config, settings).filter(({ value }) => value !== null);
  return Object.fromEntries(set.map((variable) => [variable.name, variableText(variable)]));
}

/** The variables as a file that is safe to source in `sh`. Throws an `UnwritableError`. */
export const envText = (config: Config, settings: Settings, output: Output): string =>
  envLines(variablesIn(config, settings), output);
