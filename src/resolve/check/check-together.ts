// What is checked of the values of a group or a command together: its rules, then its `validate`.
import { messageOf } from '../../../sources/contract/provider.js';
import type { Fault } from '../../../sources/contract/source.js';
import type { Catalog, Filler } from '../../../sources/text/phrase.js';
import { say } from '../../messages/load.js';
import { say as sayRule } from '../../messages/schema.js';
import { placeText } from '../../report/text.js';
import { asList, isOption } from '../../schema/model.js';
import type { Rule } from '../../schema/rules.js';
import { complaintOf, newAnswer, viewOf } from '../merge/conditions.js';
import { originOf } from '../state/candidate.js';
import { report } from '../state/report.js';
import { labelOf, lastsOnly, slotAt, winnerOf, type Slot } from '../state/slot.js';
import type { SlotState } from '../state/state.js';
import { isSupplied, mayBeMended } from '../state/supplied.js';
import { namesOf, type WaysIn } from './hints.js';

/** What the checks are told of the load. */
export interface Checks {
  waysIn(): WaysIn;
  readonly ofSources: readonly Fault[];
  /** A source could not be read, so values may be missing that it would have given. */
  readonly hasSourceFailed: boolean;
  /** Whether an option may be missing only because a source failed, or its flag was mistyped. */
  isExcused(path: string): boolean;
  readonly catalog: Catalog | undefined;
}

const hasValue = ({ value }: Slot): boolean => value !== undefined && value !== null && value !== false;
const isSet = (slot: Slot): boolean => hasValue(slot) && winnerOf(slot)!.layer.kind !== 'default';

const joined = (items: readonly Filler[]): Filler =>
  items.length < 2 ? items : say('check.and', { others: items.slice(0, -1), last: items.at(-1)! });

/** An option with the place that set it, or with the way to set it. */
function named(slot: Slot, checks: Checks): Filler {
  const { shape } = slot;
  const path = labelOf(slot);
  const place = isSet(slot)
    ? placeText(originOf(winnerOf(slot)!))
    : isOption(shape)
      ? namesOf(shape, checks.waysIn())[0]
      : undefined;
  return place === undefined ? path : place === `--${path}` ? place : say('check.set-by', { path, place });
}

const IS_BROKEN: Record<Rule['kind'], (given: Slot[], missing: Slot[], all: Slot[]) => boolean> = {
  exclusive: (given) => given.length > 1,
  together: (given, missing) => given.length > 0 && missing.length > 0,
  oneRequired: (_, missing, all) => missing.length === all.length,
};

function ruleFault(state: SlotState, group: Slot, { kind, paths }: Rule, checks: Checks): Fault | undefined {
  // A subcommand lacks its parent's local options, and a rule over those is not its concern.
  const slots = paths.map((path) => slotAt(group, path.split('.')));
  const all = slots.filter((slot) => slot !== undefined);
  if (all.some(({ status }) => status === 'failed') || (kind === 'oneRequired' && all.length < slots.length))
    return undefined;
  const path = [labelOf(group), paths[0]].filter(Boolean).join('.');
  const known = all.filter(({ status }) => status !== 'unknown');
  const [given, missing] = [known.filter(isSet), known.filter((slot) => !hasValue(slot))];
  const isBroken = IS_BROKEN[kind](given, missing, all);
  const isWaitedFor = (slot: Slot): boolean => slot.status === 'done' && isSupplied(state, slot);
  const mayHold = isBroken
    ? kind !== 'exclusive' && (kind === 'together' ? missing.every(isWaitedFor) : missing.some(isWaitedFor))
    : known.length < all.length;
  if (mayHold) state.skipped.push(path);
  if (mayHold || !isBroken) return undefined;
  const names = (some: Slot[]): Filler[] => some.map((slot) => named(slot, checks));
  const lacking = kind === 'oneRequired' ? names(missing) : joined(names(missing));
  return {
    code: 'check-failed',
    says: sayRule(`rule.${kind}`, { given: joined(names(given)), missing: lacking }),
    path,
  };
}

type Validate = (values: never) => unknown;

function complaintAbout(values: unknown, validate: Validate): string | undefined {
  try {
    return complaintOf(validate(values as never));
  } catch (error) {
    return messageOf(error);
  }
}

/** In a preflight a check counts unless it read an unknown value, or missed one that may be there. */
function complaintSoFar(state: SlotState, group: Slot, validate: Validate): string | undefined {
  const answer = newAnswer();
  const reason = complaintAbout(viewOf(state, group, group, answer), validate);
  if (!answer.stop && !(reason !== undefined && mayBeMended(state, reason, answer.unset))) return reason;
  state.skipped.push(labelOf(group));
  return undefined;
}

function validatorFault(state: SlotState, group: Slot, validate: Validate): Fault | undefined {
  let reason = group.status === 'unknown' ? undefined : complaintAbout(group.value, validate);
  if (group.status === 'unknown' || (reason !== undefined && state.extensions.some(({ supplies }) => supplies)))
    reason = complaintSoFar(state, group, validate);
  if (reason === undefined) return undefined;
  const path = labelOf(group) || undefined;
  return {
    code: 'check-failed',
    says: path ? say('check.failed', { path, reason }) : say('check.command-failed', { reason }),
    path,
  };
}

interface Demands {
  readonly rules?: readonly Rule[];
  readonly validate?: Validate | readonly Validate[];
}

/** `isWhole` says that nothing is wrong so far, so that `validate` can trust the types of what it is given. */
export function checkTogether(
  state: SlotState,
  group: Slot,
  demands: readonly Demands[],
  isWhole: () => boolean,
  checks: Checks,
): void {
  lastsOnly(group);
  if (checks.hasSourceFailed) return;
  const broken = demands.flatMap(({ rules = [] }) =>
    rules.flatMap((rule) => ruleFault(state, group, rule, checks) ?? []),
  );
  for (const fault of broken) report(state, fault);
  const validators = demands.flatMap(({ validate }) => asList(validate));
  if (validators.length === 0 || broken.length > 0 || group.status === 'failed' || !isWhole()) return;
  for (const validate of validators) {
    const fault = validatorFault(state, group, validate);
    if (fault) report(state, fault);
  }
}
