// Settings as variables, under the names that would set them again. `--to env` and `varve exec` share these.
import { constantCase } from '../../../sources/text/spelling.js';
import type { Config } from '../../index.js';
import { diskOf } from '../../load/disk.js';
import type { Outcome } from '../../load/outcome.js';
import { outcomeOf } from '../../load/snapshot.js';
import { slotAt } from '../../resolve/state/slot.js';
import { modelOf, optionsOf, type OptionModel } from '../../schema/model.js';
import { variablesOf } from '../../schema/variables.js';
import { isLeaf, isMap, toData, type Data, type Leaf } from '../../write/data.js';
import { toVariables, writeText } from '../../write/write.js';
import { say } from '../messages.js';
import { toolError } from './errors.js';
import { restateValue } from './restate-value.js';

export interface Variable {
  readonly name: string;
  readonly path: readonly string[];
  readonly value: Leaf;
}

const json = (data: Data): string => writeText(data, 'json', { indent: 0 }).trimEnd();

function openVariables(prefix: string, data: Data, path: readonly string[] = []): Variable[] {
  if (isMap(data) && (path.length === 0 || Object.keys(data).length > 0)) {
    return Object.entries(data).flatMap(([key, item]) => openVariables(prefix, item, [...path, key]));
  }
  return [{ name: prefix + path.map(constantCase).join('_'), path, value: isLeaf(data) ? data : json(data) }];
}

/** The value in the form that the option reads from a variable. */
function leafOf({ type, path }: OptionModel, value: unknown): Leaf {
  const data = toData(value, 'env', path);
  return isLeaf(data) && type.name !== 'json' ? data : json(data);
}

function declaredVariables({ plan: { model, command, context }, resolution }: Outcome): Variable[] {
  const disk = diskOf(context);
  const byName = new Map<string, Variable>();
  for (const option of optionsOf(command)) {
    const { path, owner, settings } = option;
    const value = restateValue(slotAt(resolution.root, path)!, disk);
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

/** A snapshot, or values that were put together from several. */
export type Settings = { readonly values: unknown };

function variablesIn(config: Config, settings: Settings): Variable[] {
  const model = modelOf(config);
  const outcome = outcomeOf(settings);
  if (!model.open && outcome) return declaredVariables(outcome);
  // This refuses what is no map, and keys that would have no name or the same one.
  toVariables(settings.values);
  return openVariables(model.root.prefix ?? '', toData(settings.values, 'env'));
}

/** The variables for a program. A null sets none. Throws an `UnwritableError`. */
export function environmentOf(config: Config, settings: Settings): Record<string, string> {
  const set = variablesIn(config, settings).filter(({ value }) => value !== null);
  return Object.fromEntries(set.map(({ name, value }) => [name, toVariables({ [name]: value })[constantCase(name)]!]));
}

/** The variables as a file that is safe to source in `sh`. Throws an `UnwritableError`. */
export function envText(config: Config, settings: Settings): string {
  const lines = variablesIn(config, settings).map(({ name, path, value }) => {
    if (!/^[A-Za-z_]\w*$/.test(name)) {
      throw toolError({ code: 'bad-value', says: say('tool.bad-variable', { path: path.join('.'), name }) });
    }
    return writeText({ [path.join('.')]: value }, 'env').replace(/^\w+/, name);
  });
  return lines.join('');
}
