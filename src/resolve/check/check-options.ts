// What is checked of each option once all have their values: that it is there if it must be, and still meant to be used.
import { positionalName } from '../../../sources/argv/positionals.js';
import type { Fault } from '../../../sources/contract/source.js';
import { ownText, type Catalog, type Filler } from '../../../sources/text/phrase.js';
import { say } from '../../messages/load.js';
import { say as sayOfSchema } from '../../messages/schema.js';
import { placeText } from '../../report/text.js';
import { isOption, isRequired, type OptionModel } from '../../schema/model.js';
import type { Field } from '../../schema/option-type.js';
import { isGroup } from '../../schema/types/structures.js';
import { MOST_SUGGESTIONS } from '../bind/unknown-key.js';
import { holds } from '../decode/conditions.js';
import { unplacedFaults } from '../decode/unplaced-faults.js';
import { originOf } from '../state/candidate.js';
import { quoted } from '../state/quote-value.js';
import { report } from '../state/report.js';
import { isSecretValue } from '../state/secret-flow.js';
import { keysOfSlot, labelOf, winnerOf, type Slot } from '../state/slot.js';
import type { SlotState } from '../state/state.js';

export const flagOf = ({ flag, path, settings }: OptionModel): string | undefined =>
  settings.positional ? positionalName(path) : flag;

/** Each way to set an option, as a hint. */
function waysToSet(option: OptionModel, file: string | undefined): Fault['hint'] {
  const path = [...(option.owner.path.match(/\S+/g) ?? []), ...option.path].join('.');
  const inFile = file === undefined ? undefined : say('check.key-in-file', { path, file });
  const ways: Filler[] = [flagOf(option), ...option.variables, inFile].filter((way) => way !== undefined);
  const way = ways.pop();
  if (way === undefined) return undefined;
  return say(ways.length === 0 ? 'check.set-one' : ways.length === 1 ? 'check.set-two' : 'check.set-more', {
    ways,
    way,
  });
}

const bothHints = (first: Fault['hint'], second: Fault['hint']): Fault['hint'] =>
  first && second ? say('check.two-hints', { first, second }) : (first ?? second);

/** Warnings do not show in an error, so `hint` takes in an unknown key or variable that is close to the missing one. */
function withSlip({ faults }: SlotState, slot: Slot, hint: Fault['hint']): Fault['hint'] {
  const keys = keysOfSlot(slot);
  const names = isOption(slot.shape) ? slot.shape.variables : [];
  function isSlip({ code, path = '', hint: meant }: Fault): boolean {
    const name = meant?.fillers?.name;
    if (typeof name !== 'string') return false;
    if (code === 'unknown-variable') return names.includes(name);
    return (
      code === 'unknown-key' && `${keys.join('.')}.`.startsWith(`${path.slice(0, path.lastIndexOf('.') + 1)}${name}.`)
    );
  }
  // Only the first findings have suggestions.
  const slip = faults.slice(0, MOST_SUGGESTIONS).find(({ fault }) => isSlip(fault))?.fault;
  if (!slip) return hint;
  const question = say('check.slip', { place: placeText(slip.origin!), name: slip.hint!.fillers!.name! });
  return bothHints(hint, question);
}

export interface OptionChecks {
  /** The config file to suggest, if the program reads one. */
  readonly file: (() => string | undefined) | undefined;
  /** Whether an option may be missing only because a source failed. */
  isExcused(path: string): boolean;
  readonly catalog: Catalog | undefined;
}

/** For an option that a file does set, from a placeholder that came to nothing. */
function cameEmpty(slot: Slot): Fault['hint'] {
  const candidate = slot.candidates.findLast(({ expanded }) => expanded?.text === '' && expanded.variables.length > 0);
  return (
    candidate && say('check.came-empty', { place: placeText(originOf(candidate)), name: candidate.expanded!.variables })
  );
}

function disabledFault(slot: Slot): Fault | undefined {
  const typed = slot.candidates.findLast(({ layer }) => layer.kind === 'flag');
  const says = say('check.disabled', { path: labelOf(slot) });
  return typed && { code: 'disabled-option', says, origin: originOf(typed) };
}

function deprecatedFault(slot: Slot, advice: string): Fault | undefined {
  const winner = winnerOf(slot);
  if (!winner || winner.layer.kind === 'default') return undefined;
  const says = say('check.deprecated', { path: labelOf(slot), advice });
  return { code: 'deprecated', says, origin: originOf(winner) };
}

function missingFault(state: SlotState, slot: Slot, checks: OptionChecks): Fault | undefined {
  const { shape } = slot;
  const says = say('check.required', { path: labelOf(slot) });
  if (!isOption(shape)) {
    const holder = winnerOf(slot.parent!);
    return { code: 'missing-option', says, hint: withSlip(state, slot, undefined), origin: holder && originOf(holder) };
  }
  if (checks.isExcused(labelOf(slot))) return undefined;
  const ways = withSlip(state, slot, waysToSet(shape, checks.file?.()));
  const hint = bothHints(cameEmpty(slot), ways);
  return { code: flagOf(shape) ? 'missing-option' : 'missing-setting', says, hint };
}

const isEmptySecret = (state: SlotState, slot: Slot): boolean =>
  typeof slot.input === 'string' && slot.input.trim() === '' && (slot.secret || isSecretValue(state, winnerOf(slot)!));

const emptySecretFault = (slot: Slot): Fault => ({
  code: 'empty-secret',
  says: sayOfSchema('secret.empty', { path: labelOf(slot) }),
  hint: cameEmpty(slot),
  origin: originOf(winnerOf(slot)!),
});

/** An item that two lists share. As with rules, a default never trips it. */
function overlapFault(state: SlotState, slot: Slot, otherKey: string): Fault | undefined {
  const other = slot.parent!.children!.get(otherKey);
  const itemsOf = (list?: Slot): unknown[] =>
    list && Array.isArray(list.value) && winnerOf(list)!.layer.kind !== 'default' ? list.value : [];
  const others = new Set(itemsOf(other));
  const shared = itemsOf(slot).find((item) => others.has(item));
  if (shared === undefined) return undefined;
  const found = quoted(state, slot, winnerOf(slot)!, String(shared));
  const says = sayOfSchema('rule.disjoint', { found, path: labelOf(slot), other: labelOf(other!) });
  return { code: 'check-failed', says, origin: originOf(winnerOf(slot)!) };
}

function reportOn(state: SlotState, slot: Slot, fault: Fault | undefined): void {
  if (fault) report(state, { ...fault, path: labelOf(slot) });
}

/** What the definition's schema says of a group, or of an option that has no value. */
function reportUnplaced(state: SlotState, slot: Slot, fault: Fault, checks: OptionChecks): void {
  if (checks.isExcused(labelOf(slot))) return;
  const missing = isGroup(slot.shape) ? undefined : missingFault(state, slot, checks);
  report(state, { ...fault, ...missing, says: fault.says });
}

export function checkOptions(state: SlotState, slot: Slot, checks: OptionChecks): void {
  const { shape, status, value } = slot;
  const { required, deprecated, disjointFrom } = shape.settings;
  if (status === 'disabled') return reportOn(state, slot, disabledFault(slot));
  if (deprecated !== undefined) reportOn(state, slot, deprecatedFault(slot, ownText(deprecated, checks.catalog)));
  const isMissing = value === undefined;
  const isLacking = status === 'done' && (isMissing ? !shape.type.foreign : isEmptySecret(state, slot));
  if (isLacking && (typeof required === 'function' ? holds(state, slot, required) : isRequired(shape as Field)))
    reportOn(state, slot, isMissing ? missingFault(state, slot, checks) : emptySecretFault(slot));
  if (shape.type.foreign) unplacedFaults.get(slot)?.forEach((fault) => reportUnplaced(state, slot, fault, checks));
  if (disjointFrom !== undefined) reportOn(state, slot, overlapFault(state, slot, disjointFrom));
  if (slot.children && shape.type.form !== 'any')
    for (const child of slot.children.values()) checkOptions(state, child, checks);
}
