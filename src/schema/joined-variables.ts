// Variables with their words run together, as Spring spells them: `SHOP_DB_MAXCONNS` for `SHOP_DB_MAX_CONNS`.
import { optionsOf, type Claim, type CommandModel, type OptionModel } from './model.js';

const joined = (name: string): string => name.replaceAll('_', '');

/** Each command's options by their usual variable less its `_`. It is made when a name that is not usual is met. */
const tables = new WeakMap<CommandModel, Map<string, OptionModel[]>>();

function tableOf(command: CommandModel): Map<string, OptionModel[]> {
  let table = tables.get(command);
  if (table) return table;
  tables.set(command, (table = new Map<string, OptionModel[]>()));
  for (const option of optionsOf(command)) {
    if (option.settings.env !== undefined || option.variables.length === 0) continue;
    const name = joined(option.variables[0]!);
    table.set(name, [...(table.get(name) ?? []), option]);
  }
  return table;
}

/** The one option of `command` whose variable is `name` with some `_` put back after its prefix. */
export function joinedClaim(command: CommandModel, name: string): Claim | undefined {
  const fits = ({ variables: [usual], owner }: OptionModel): boolean =>
    name.startsWith(owner.prefix!) && new RegExp(`^${usual!.replaceAll('_', '_?')}$`).test(name);
  const [option, rival] = tableOf(command).get(joined(name))?.filter(fits) ?? [];
  return option && !rival ? { option } : undefined;
}
