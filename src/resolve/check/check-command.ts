// What is checked of a command's values together: its rules, then its `validate`, and those of the commands above it.
import { messageOf } from '../../../sources/contract/provider.js';
import type { Fault } from '../../../sources/contract/source.js';
import { ownText, type Catalog, type Filler } from '../../../sources/text/phrase.js';
import { say } from '../../messages/load.js';
import { say as sayRule } from '../../messages/schema.js';
import { placeText } from '../../report/text.js';
import { asList, isOption } from '../../schema/model.js';
import type { Rule } from '../../schema/rules.js';
import { complaintOf } from '../decode/conditions.js';
import { originOf } from '../state/candidate.js';
import { report } from '../state/report.js';
import { labelOf, slotAt, winnerOf, type Slot } from '../state/slot.js';
import type { SlotState } from '../state/state.js';
import { flagOf } from './check-options.js';

const hasValue = ({ value }: Slot): boolean => value !== undefined && value !== null && value !== false;
const isSet = (slot: Slot): boolean => hasValue(slot) && winnerOf(slot)!.layer.kind !== 'default';

const joined = (items: readonly Filler[]): Filler =>
  items.length < 2 ? items : say('check.and', { others: items.slice(0, -1), last: items.at(-1)! });

/** An option with the place that set it, or with the way to set it. */
function named(slot: Slot): Filler {
  const { shape } = slot;
  const path = labelOf(slot);
  const place = isSet(slot)
    ? placeText(originOf(winnerOf(slot)!))
    : isOption(shape)
      ? (flagOf(shape) ?? shape.variables[0])
      : undefined;
  return place === undefined ? path : place === `--${path}` ? place : say('check.set-by', { path, place });
}

const IS_BROKEN: Record<Rule['kind'], (given: Slot[], missing: Slot[], all: Slot[]) => boolean> = {
  exclusive: (given) => given.length > 1,
  together: (given, missing) => given.length > 0 && missing.length > 0,
  oneRequired: (_, missing, all) => missing.length === all.length,
};

function ruleFault(root: Slot, { kind, paths }: Rule): Fault | undefined {
  // A subcommand lacks its parent's local options, and a rule over those is not its concern.
  const slots = paths.map((path) => slotAt(root, path.split('.')));
  const all = slots.filter((slot) => slot !== undefined);
  if (all.some(({ status }) => status === 'failed') || (kind === 'oneRequired' && all.length < slots.length))
    return undefined;
  const [given, missing] = [all.filter(isSet), all.filter((slot) => !hasValue(slot))];
  if (!IS_BROKEN[kind](given, missing, all)) return undefined;
  const lacking = kind === 'oneRequired' ? missing.map(named) : joined(missing.map(named));
  return {
    code: 'check-failed',
    says: sayRule(`rule.${kind}`, { given: joined(given.map(named)), missing: lacking }),
    path: paths[0],
  };
}

function deprecatedFault(command: string, advice: string, catalog: Catalog | undefined): Fault {
  return { code: 'deprecated', says: say('check.deprecated-command', { command, advice: ownText(advice, catalog) }) };
}

function validatorFault(validate: (values: never) => unknown, values: unknown): Fault | undefined {
  let reason: string | undefined;
  try {
    reason = complaintOf(validate(values as never));
  } catch (error) {
    reason = messageOf(error);
  }
  return reason === undefined ? undefined : { code: 'check-failed', says: say('check.command-failed', { reason }) };
}

/** `allIsWell` says that nothing is wrong so far, so that `validate` can trust the types of what it is given. */
export function checkCommand(state: SlotState, allIsWell: () => boolean, catalog: Catalog | undefined): void {
  const note = (fault: Fault | undefined): unknown => fault && report(state, fault);
  for (const { path, definition } of state.command.lineage) {
    definition.rules?.forEach((rule) => note(ruleFault(state.root, rule)));
    if (definition.deprecated !== undefined) note(deprecatedFault(path, definition.deprecated, catalog));
  }
  const validators = state.command.lineage.flatMap(({ definition }) => asList(definition.validate));
  if (validators.length > 0 && allIsWell())
    validators.forEach((validate) => note(validatorFault(validate, state.root.value)));
}
