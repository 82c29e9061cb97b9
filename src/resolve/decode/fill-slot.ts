// Gives a slot its value: decoded by its type or put together from its children, then checked.
import { messageOf } from '../../../sources/contract/provider.js';
import { setOwn, type Scalar } from '../../../sources/contract/tree.js';
import { inferValue, plainData } from '../../../sources/formats/infer.js';
import { say } from '../../messages/load.js';
import { decodeScalar, expectationOf, isInBounds } from '../../schema/decode.js';
import { isGroup } from '../../schema/types/structures.js';
import { UNKNOWN } from '../../expand/evaluate.js';
import { asList, isRequired } from '../../schema/model.js';
import { isRefusal, type Field, type ScalarType, type StandardSchema } from '../../schema/option-type.js';
import { mayBeServiceLink, serviceLinkFault } from '../bind/kubernetes.js';
import { isNull, type Candidate } from '../state/candidate.js';
import { warnOfDamage } from '../state/damage.js';
import { noteFaultsOf, report } from '../state/report.js';
import { labelOf, LASTS, lastsOnly, winnerOf, type Slot } from '../state/slot.js';
import type { DecodeState, ResolverState } from '../state/state.js';
import { quoted } from '../state/quote-value.js';
import { reportRefusal, reportValue, wrongKind } from '../state/value-faults.js';
import { ask, complaintOf } from '../merge/conditions.js';
import { flagTexts } from './flag-texts.js';
import * as late from './late.js';
import { seal } from './seal.js';

/** Of a list or table where a single value belongs. Only a program's own object can be one. */
function adopt(state: DecodeState, slot: Slot, candidate: Candidate, type: ScalarType): unknown {
  const given = ['default', 'override'].includes(candidate.layer.kind) ? plainData(candidate.node) : undefined;
  if (type.adopts?.(given)) return given;
  return reportValue(state, slot, candidate, wrongKind(candidate, labelOf(slot), expectationOf(slot.shape)));
}

function warnOfUnusual(
  state: DecodeState,
  slot: Slot,
  candidate: Candidate,
  text: string,
  choices: readonly string[],
): void {
  if (choices.includes(text) || candidate.layer.kind === 'default' || slot.secret) return;
  const path = labelOf(slot);
  const says = say('value.unusual', { path, choices, found: quoted(state, slot, candidate, text) });
  report(state, { code: 'unusual-value', says, path }, candidate);
}

function decode(state: DecodeState, slot: Slot, candidate: Candidate, type: ScalarType): unknown {
  const { node, layer, expanded } = candidate;
  const { settings } = slot.shape;
  if (node.kind !== 'scalar') return adopt(state, slot, candidate, type);
  const text = expanded?.text ?? node.text;
  const given = node.fromCode && !expanded ? node.value : undefined;
  const isTyped = node.value !== undefined && typeof node.value !== 'string';
  const value = decodeScalar(type, text, { settings, given, isTyped, folder: layer.folder, disk: state.disk });
  // A variable or flag has no other way to say null.
  if (isRefusal(value))
    return text === 'null' && settings.nullable ? null : reportRefusal(state, slot, candidate, text, value);

  const choices = settings.suggest ?? (slot.parent?.isList ? slot.parent.shape.settings.suggest : undefined);
  if (choices) warnOfUnusual(state, slot, candidate, text, choices);
  return value;
}

function ofLeaf(state: DecodeState, slot: Slot, candidate: Candidate): unknown {
  const { type, settings } = slot.shape;
  if (settings.nullable && isNull(candidate.node)) return (slot.input = null);
  const link =
    type.name !== 'url' && mayBeServiceLink(candidate) && serviceLinkFault(candidate, labelOf(slot), state.variables);
  if (link) return reportValue(state, slot, candidate, link);
  const { value, text } = candidate.node as Scalar;
  slot.input = candidate.expanded?.text ?? text;
  if (type.form === 'scalar') return decode(state, slot, candidate, type);
  if (type.form === 'any' && type.joinsFlags && candidate.layer.kind === 'flag') return flagTexts(slot).join();
  if (value === undefined && type.form === 'any' && type.keepsText) return slot.input;
  slot.input = value === undefined ? inferValue(slot.input as string) : typeof value === 'string' ? slot.input : value;
  return slot.input;
}

function checkCount(state: DecodeState, slot: Slot, count: number): void {
  if (isInBounds(slot.shape, count)) return;
  const found = count === 1 ? say('value.one-item') : say('value.items', { count });
  reportValue(state, slot, winnerOf(slot)!, {
    says: say('value.wrong', { path: labelOf(slot), expected: expectationOf(slot.shape), found }),
  });
}

function ofChildren(state: DecodeState, slot: Slot): unknown {
  const { settings } = slot.shape;
  const container = (slot.isList ? [] : {}) as Record<string, unknown>;
  let count = 0;
  for (const child of slot.children!.values()) {
    const { status } = state.fill(child);
    if (status === 'failed') slot.status = status;
    else if (status === 'unknown') slot.status = slot.status === 'failed' ? 'failed' : status;
    else if (child.value !== undefined) {
      setOwn(container, child.key, child.value);
      count += 1;
    } else if (slot.isList && status !== 'disabled') {
      const candidate = child.candidates.at(-1)!;
      reportValue(state, slot, candidate, wrongKind(candidate, labelOf(child), child.shape.type.expected));
    }
  }
  if (slot.status === 'busy' && (settings.min ?? settings.max) !== undefined) checkCount(state, slot, count);
  slot.input = container;
  return container;
}

/** convict's `coerce` may read the other settings, as a computed default does. */
function transformed(state: DecodeState, slot: Slot, value: unknown): unknown {
  const { type, settings } = slot.shape;
  const transform = settings.transform as (value: unknown, values?: unknown) => unknown;
  if (type.form !== 'any' || !type.seesValues) return transform(value);
  const answer = ask(
    state,
    slot,
    (values) => transform(value, values),
    (result) => result,
  );
  slot.secret ||= answer.secret;
  if (answer.stop) slot.status = answer.stop === UNKNOWN ? 'unknown' : 'failed';
  return answer.value;
}

/** Runs a schema, `transform` and `validate`. One that throws has failed like one that returns a message. */
function finish(state: DecodeState, slot: Slot, decoded: unknown, schema?: StandardSchema): unknown {
  const { settings } = slot.shape;
  const fail = (reason: string): void =>
    reportValue(state, slot, winnerOf(slot)!, {
      code: 'check-failed',
      says: say('check.failed', { path: labelOf(slot), reason }),
    });
  try {
    const checked = schema ? late.schemaValues.applySchema(state, slot, schema) : decoded;
    if (slot.status !== 'busy') return undefined;
    // A failed slot keeps its value, so that a validator's message can be cleared of it.
    slot.value = settings.transform ? transformed(state, slot, checked) : checked;
    if (slot.status !== 'busy') return undefined;
    for (const validate of asList(settings.validate)) {
      const reason = complaintOf(validate(slot.value));
      if (reason !== undefined) fail(reason);
    }
  } catch (error) {
    fail(messageOf(error));
  }
  return slot.value;
}

function ofSchemaDefault(state: DecodeState, slot: Slot, schema: StandardSchema): unknown {
  const value = late.schemaValues.takeDefault(slot, schema);
  return value === undefined ? undefined : finish(state, slot, value);
}

/** Whether the slot is to have a value at all. */
function isEnabled(state: DecodeState, slot: Slot): boolean {
  const answer = ask(state, slot, slot.shape.settings.enabled!);
  if (answer.value || slot.status !== 'busy') return slot.status === 'busy';
  if (answer.stop === UNKNOWN) {
    slot.status = 'unknown';
    state.skipped.push(labelOf(slot));
  } else {
    slot.status = 'disabled';
    seal(state, slot, undefined);
  }
  return false;
}

function valueOf(state: ResolverState, slot: Slot): unknown {
  const { type, settings } = slot.shape;
  const winner = winnerOf(state.open(slot));
  const value = slot.children
    ? ofChildren(state, slot)
    : winner && slot.status === 'busy'
      ? ofLeaf(state, slot, winner)
      : undefined;
  const maker = slot.parent ? undefined : state.extensions.find(({ rootValue }) => rootValue);
  if (maker) return maker.rootValue!(state);

  const schema = type.form === 'any' && !type.foreign ? type.schema : undefined;
  // A group's `validate` waits for the check of its members.
  const hasUserCode = (settings.transform ?? settings.validate ?? schema) && !isGroup(slot.shape);
  if (hasUserCode || type.name === 'custom' || type.name === 'path') lastsOnly(slot, LASTS.oneLoad);
  if (slot.status === 'unknown' && (!slot.children || hasUserCode || (settings.min ?? settings.max) !== undefined))
    state.skipped.push(labelOf(slot));
  if (!hasUserCode || slot.status !== 'busy' || (value === null && settings.nullable)) return value;
  return winner ? finish(state, slot, value, schema) : schema && ofSchemaDefault(state, slot, schema);
}

const isSupplied = (state: DecodeState, slot: Slot): boolean =>
  isRequired(slot.shape as Field) && state.extensions.some((extension) => extension.supplies?.(state, slot));

export function fillSlot(state: ResolverState, slot: Slot): Slot {
  if (slot.status !== 'new') return slot;
  const faultsBefore = state.faults.length;
  slot.status = 'busy';
  const value = !slot.shape.settings.enabled || isEnabled(state, slot) ? valueOf(state, slot) : undefined;
  if (slot.status !== 'busy') lastsOnly(slot);
  else if (value === undefined && isSupplied(state, slot)) slot.status = 'unknown';
  else {
    seal(state, slot, value);
    warnOfDamage(state, slot);
    slot.status = 'done';
  }
  noteFaultsOf(state, slot, faultsBefore);
  return slot;
}
