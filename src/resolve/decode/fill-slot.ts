// Gives a slot its value: decoded by its type or put together from its children, then checked.
import { messageOf } from '../../../sources/contract/provider.js';
import { setOwn, type Scalar } from '../../../sources/contract/tree.js';
import { inferValue } from '../../../sources/formats/infer.js';
import { say } from '../../messages/load.js';
import { decodeScalar, expectationOf, isInBounds } from '../../schema/decode.js';
import { asList } from '../../schema/model.js';
import { isRefusal, type ScalarType, type StandardSchema } from '../../schema/option-type.js';
import { mayBeServiceLink, serviceLinkFault } from '../bind/kubernetes.js';
import { dataOf, isNull, type Candidate } from '../state/candidate.js';
import { report } from '../state/report.js';
import { labelOf, winnerOf, type Slot } from '../state/slot.js';
import type { DecodeState } from '../state/state.js';
import { quoted } from '../state/quote-value.js';
import { reportRefusal, reportValue, wrongKind } from '../state/value-faults.js';
import { complaintOf, holds } from './conditions.js';
import { flagTexts } from './flag-texts.js';
import * as late from './late.js';
import { seal } from './seal.js';

/** Of a list or table where a single value belongs. Only a program's own object can be one. */
function adopt(state: DecodeState, slot: Slot, candidate: Candidate, type: ScalarType): unknown {
  const given = ['default', 'override'].includes(candidate.layer.kind) ? dataOf(candidate.node) : undefined;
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
    if (state.fill(child).status === 'failed') slot.status = 'failed';
    else if (child.value !== undefined) {
      setOwn(container, child.key, child.value);
      count += 1;
    } else if (slot.isList) {
      const candidate = child.candidates.at(-1)!;
      reportValue(state, slot, candidate, wrongKind(candidate, labelOf(child), child.shape.type.expected));
    }
  }
  if (slot.status !== 'failed' && (settings.min ?? settings.max) !== undefined) checkCount(state, slot, count);
  slot.input = container;
  return container;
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
    if (slot.status === 'failed') return undefined;
    // A failed slot keeps its value, so that a validator's message can be cleared of it.
    slot.value = settings.transform ? settings.transform(checked) : checked;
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

export function fillSlot(state: DecodeState, slot: Slot): Slot {
  if (slot.status !== 'new') return slot;
  slot.status = 'busy';
  const { type, settings } = slot.shape;
  if (settings.enabled && !holds(state, slot, settings.enabled)) {
    if (slot.status === 'busy') slot.status = 'disabled';
    if (slot.status === 'disabled') seal(state, slot, undefined);
    return slot;
  }

  const winner = winnerOf(state.open(slot));
  let value = slot.children ? ofChildren(state, slot) : winner && ofLeaf(state, slot, winner);
  const schema = type.form === 'any' && !type.foreign ? type.schema : undefined;
  const hasUserCode = settings.transform ?? settings.validate ?? schema;
  const isNullValue = value === null && settings.nullable;
  if (slot === state.root && state.model.definition.schema)
    value = late.schemaValues.ofDefinitionSchema(state, state.model.definition.schema);
  else if (hasUserCode && !isNullValue && slot.status === 'busy') {
    if (winner) value = finish(state, slot, value, schema);
    else if (schema) value = ofSchemaDefault(state, slot, schema);
  }
  if (slot.status === 'busy') {
    seal(state, slot, value);
    slot.status = 'done';
  }
  return slot;
}
