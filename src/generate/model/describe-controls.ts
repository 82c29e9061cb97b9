// The flags that varve itself adds, as part of the JSON model.
import { meaningOf } from '../../../sources/argv/flag-table.js';
import type { ControlFlag } from '../../../sources/contract/names.js';
import { wordingOf } from '../../messages/generate.js';
import type { CommandModel } from '../../schema/model.js';
import { controlVariable, namesOf, type CONTROL_VARIABLES } from '../../schema/variables.js';
import { isBuiltin } from './builtin-commands.js';
import { flagList } from './describe-option.js';
import type { DocContext } from './doc-context.js';
import type { ControlDoc } from './program-doc.js';

interface Listing {
  readonly valueName?: string;
  readonly variable?: (typeof CONTROL_VARIABLES)[number];
}

/** In the order that help has them. A control that is not here is not shown. */
const LISTED = {
  config: { valueName: 'file', variable: 'CONFIG' },
  profile: { valueName: 'name', variable: 'PROFILE' },
  'debug-options': { variable: 'DEBUG_OPTIONS' },
  'error-format': {},
  jsonschema: {},
  mcp: {},
  version: {},
  help: {},
} as const satisfies Record<string, Listing>;

function valueTerm({ arity, choices }: ControlFlag, { valueName }: Listing): string {
  const value = choices?.join('|') ?? valueName;
  if (value === undefined) return '';
  return arity === 0 ? `[=${value}]` : ` <${value}>`;
}

/** The controls of `command`, less the spellings that its options have taken. */
export function describeControls({ model, catalog, controls = {} }: DocContext, command: CommandModel): ControlDoc[] {
  const names = namesOf(model, command, controls);
  // The program's own flags may stand before a built-in command, so they keep their names there.
  const owner = isBuiltin(command) ? model.root : command;
  const free = Object.keys(controls).filter((flag) => meaningOf(owner, flag, names) === controls[flag]);
  return (Object.keys(LISTED) as (keyof typeof LISTED)[]).flatMap((name) => {
    const listing: Listing = LISTED[name];
    const flags = free.filter((flag) => controls[flag]!.name === name).sort((a, b) => b.length - a.length);
    if (flags.length === 0) return [];
    const variable = listing.variable && controlVariable(model, listing.variable);
    const profiles = (name === 'profile' && model.definition.profiles) || [];
    return {
      name,
      term: flagList(flags) + valueTerm(controls[flags[0]!]!, listing),
      flags,
      variables: variable ? [variable] : [],
      description: wordingOf(catalog)(profiles.length > 0 ? 'control.profiles' : `control.${name}`, { profiles }),
    };
  });
}
