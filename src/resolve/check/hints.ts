// How to give a value to an option that has none.
import { positionalName } from '../../../sources/argv/positionals.js';
import type { Fault } from '../../../sources/contract/source.js';
import type { Filler } from '../../../sources/text/phrase.js';
import { say } from '../../messages/load.js';
import { placeText } from '../../report/text.js';
import { isOption, type OptionModel } from '../../schema/model.js';
import { MOST_SUGGESTIONS } from '../bind/unknown-key.js';
import { isNull, originOf } from '../state/candidate.js';
import { keysOfSlot, type Slot } from '../state/slot.js';
import type { State } from '../state/state.js';
import { bothHints } from '../state/value-faults.js';

/** The ways in that a load reads. A hint offers no other. */
export interface WaysIn {
  readonly flags: boolean;
  variables(option: OptionModel): boolean;
  /** The config file to suggest. */
  readonly file: string | undefined;
}

export const flagOf = ({ flag, path, settings }: OptionModel): string | undefined =>
  settings.positional ? positionalName(path) : flag;

/** The flag and the variables that would set an option. */
export const namesOf = (option: OptionModel, { flags, variables }: WaysIn): string[] =>
  [flags ? flagOf(option) : undefined, ...(variables(option) ? option.variables : [])].filter(
    (name) => name !== undefined,
  );

export function waysToSet(option: OptionModel, waysIn: WaysIn): Fault['hint'] {
  const { file } = waysIn;
  const path = [...(option.owner.path.match(/\S+/g) ?? []), ...option.path].join('.');
  const ways: Filler[] = [...namesOf(option, waysIn), ...(file ? [say('check.key-in-file', { path, file })] : [])];
  const way = ways.pop();
  if (way === undefined) return undefined;
  return say(ways.length === 0 ? 'check.set-one' : ways.length === 1 ? 'check.set-two' : 'check.set-more', {
    ways,
    way,
  });
}

/** Warnings do not show in an error, so `hint` takes in an unknown key or variable that is close to the missing one. */
export function withSlip({ faults }: State, slot: Slot, hint: Fault['hint']): Fault['hint'] {
  const names = isOption(slot.shape) ? slot.shape.variables : [];
  const leadsHere = (path: string): boolean => `${keysOfSlot(slot).join('.')}.`.startsWith(`${path}.`);
  function meaningOf({ code, path = '', hint: meant }: Fault): string | undefined {
    const { name, paths = [] } = (meant?.fillers ?? {}) as { name?: string; paths?: readonly string[] };
    if (code === 'unknown-variable') return names.find((one) => one === name);
    if (code !== 'unknown-key') return undefined;
    return name && leadsHere(path.slice(0, path.lastIndexOf('.') + 1) + name) ? name : paths.find(leadsHere);
  }
  // Only the first findings have suggestions.
  const slip = faults.slice(0, MOST_SUGGESTIONS).find(({ fault }) => meaningOf(fault))?.fault;
  return bothHints(hint, slip && say('check.slip', { place: placeText(slip.origin!), name: meaningOf(slip)! }));
}

/** For an option that a file does set, from a placeholder that came to nothing. */
export function cameEmpty(slot: Slot): Fault['hint'] {
  const candidate = slot.candidates.findLast(({ expanded }) => expanded?.text === '' && expanded.variables.length > 0);
  return (
    candidate && say('check.came-empty', { place: placeText(originOf(candidate)), name: candidate.expanded!.variables })
  );
}

/** For an option that a file sets to what YAML reads as a comment or an anchor. `warnings` are those of the sources. */
export function readAsNothing({ given }: Slot, warnings: readonly Fault[]): Fault['hint'] {
  const blank = given.findLast(({ node }) => isNull(node));
  const { name, line } = blank ? originOf(blank, blank.entry?.at) : { name: undefined, line: undefined };
  const found = warnings.find(
    ({ code, origin }) => code === 'mangled-value' && line && origin?.line === line && origin.name === name,
  );
  return (
    found && bothHints(say('check.no-value-there', { place: placeText(found.origin!), cause: found.says }), found.hint)
  );
}
