// What is checked of each option once all have their values: that it is there if it must be, and still meant to be used.
import type { Fault } from '../../../sources/contract/source.js';
import { ownText } from '../../../sources/text/phrase.js';
import { UNKNOWN } from '../../expand/evaluate.js';
import { say } from '../../messages/load.js';
import { say as sayOfSchema } from '../../messages/schema.js';
import { isOption, isRequired } from '../../schema/model.js';
import type { Field } from '../../schema/option-type.js';
import { isGroup } from '../../schema/types/structures.js';
import { unplacedFaults } from '../decode/unplaced-faults.js';
import { ask } from '../merge/conditions.js';
import { originOf } from '../state/candidate.js';
import { quoted } from '../state/quote-value.js';
import { noteFaultsOf, report } from '../state/report.js';
import { isSecretValue } from '../state/secret-flow.js';
import { labelOf, lastsOnly, winnerOf, type Slot } from '../state/slot.js';
import type { SlotState } from '../state/state.js';
import { isSupplied } from '../state/supplied.js';
import { bothHints } from '../state/value-faults.js';
import { checkPublic } from './check-public.js';
import { checkTogether, type Checks } from './check-together.js';
import { cameEmpty, flagOf, readAsNothing, waysToSet, withSlip } from './hints.js';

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

function missingFault(state: SlotState, slot: Slot, checks: Checks): Fault | undefined {
  const { shape } = slot;
  const says = say('check.required', { path: labelOf(slot) });
  if (checks.isExcused(labelOf(slot))) return undefined;
  const cause = cameEmpty(slot) ?? readAsNothing(slot, checks.ofSources);
  const hint = bothHints(cause, withSlip(state, slot, isOption(shape) ? waysToSet(shape, checks.waysIn()) : undefined));
  if (isOption(shape)) return { code: flagOf(shape) ? 'missing-option' : 'missing-setting', says, hint };
  const holder = winnerOf(slot.parent!);
  return { code: 'missing-option', says, hint, origin: holder && originOf(holder) };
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
  lastsOnly(slot);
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
function reportUnplaced(state: SlotState, slot: Slot, fault: Fault, checks: Checks): void {
  if (checks.isExcused(labelOf(slot)) || (fault.says.id === 'check.required' && isSupplied(state, slot))) return;
  const missing = isGroup(slot.shape) ? undefined : missingFault(state, slot, checks);
  report(state, { ...fault, ...missing, says: fault.says });
}

/** Whether the slot has all that it must have. */
function checkPresence(state: SlotState, slot: Slot, checks: Checks): boolean {
  const { shape, status, value } = slot;
  const { required } = shape.settings;
  const isMissing = value === undefined;
  if (status !== 'done' || !(isMissing ? !shape.type.foreign : isEmptySecret(state, slot))) return true;
  const answer = typeof required === 'function' ? ask(state, slot, required) : { value: isRequired(shape as Field) };
  if ('stop' in answer && answer.stop === UNKNOWN) state.skipped.push(labelOf(slot));
  if (!answer.value || (isMissing && isSupplied(state, slot))) return true;
  lastsOnly(slot);
  reportOn(state, slot, isMissing ? missingFault(state, slot, checks) : emptySecretFault(slot));
  return !isMissing;
}

/** Checks a slot and all below it, and says whether their values are as their types promise. */
export function checkOptions(state: SlotState, slot: Slot, checks: Checks): boolean {
  if (slot.isChecked) return true;
  slot.isChecked = true;
  const faultsBefore = state.faults.length;
  const { type, settings } = slot.shape;
  const { deprecated, disjointFrom } = settings;
  if (slot.status === 'disabled') return (reportOn(state, slot, disabledFault(slot)), true);

  if (deprecated !== undefined) reportOn(state, slot, deprecatedFault(slot, ownText(deprecated, checks.catalog)));
  let isWhole = checkPresence(state, slot, checks);
  if (type.foreign) unplacedFaults.get(slot)?.forEach((fault) => reportUnplaced(state, slot, fault, checks));
  if (disjointFrom !== undefined) reportOn(state, slot, overlapFault(state, slot, disjointFrom));
  if (settings.public) checkPublic(state, slot);
  if (slot.children && type.form !== 'any') {
    for (const child of slot.children.values()) isWhole = checkOptions(state, child, checks) && isWhole;
    const validate = isGroup(slot.shape) ? settings.validate : undefined;
    if (settings.rules ?? validate)
      checkTogether(state, slot, [{ rules: settings.rules, validate }], () => isWhole, checks);
  }
  noteFaultsOf(state, slot, faultsBefore);
  return isWhole;
}

/** The rules and checks of the running command, and of those above it. */
export function checkCommand(state: SlotState, isWhole: () => boolean, checks: Checks): void {
  const { lineage } = state.command;
  checkTogether(
    state,
    state.root,
    lineage.map(({ definition }) => definition),
    isWhole,
    checks,
  );
  for (const { path: command, definition } of checks.hasSourceFailed ? [] : lineage) {
    if (definition.deprecated === undefined) continue;
    const advice = ownText(definition.deprecated, checks.catalog);
    report(state, { code: 'deprecated', says: say('check.deprecated-command', { command, advice }) });
  }
}
