// Gives a slot its value: decoded by its type or put together from its children, then checked.
import { inferValue } from '../../sources/formats/infer.js';
import { messageOf } from '../../sources/provider.js';
import { setOwn, type Scalar } from '../../sources/tree.js';
import { decodeScalar, expectationOf, isInBounds } from '../schema/decode.js';
import { asList } from '../schema/model.js';
import { isRefusal, type ScalarType } from '../schema/option-type.js';
import { applySchema } from './apply-schema.js';
import { holds, verdictOf } from './conditions.js';
import { mayBeServiceLink, serviceLinkFault } from './kubernetes.js';
import { quoted, reportRefusal, reportValue, wrongKind } from './refusals.js';
import type { Resolution } from './resolution.js';
import { seal } from './seal.js';
import { dataOf, originOf, type Setting } from './setting.js';
import { labelOf, winnerOf, type Slot } from './slot.js';
import { say } from './words.js';

/** Of a list or table where a single value belongs. Only a program's own object can be one. */
function adopt(run: Resolution, slot: Slot, setting: Setting, type: ScalarType): unknown {
  const given = ['default', 'override'].includes(setting.layer.kind) ? dataOf(setting.node) : undefined;
  if (type.adopts?.(given)) return given;
  return reportValue(run, slot, setting, wrongKind(setting, labelOf(slot), expectationOf(slot.shape)));
}

function warnOfUnusual(run: Resolution, slot: Slot, setting: Setting, text: string, choices: readonly string[]): void {
  if (choices.includes(text) || setting.layer.kind === 'default' || slot.secret) return;
  const path = labelOf(slot);
  const says = say('value.unusual', { path, choices, found: quoted(run, slot, setting, text) });
  run.findings.push({ fault: { code: 'unusual-value', says, path, origin: originOf(setting) }, setting });
}

function decode(run: Resolution, slot: Slot, setting: Setting, type: ScalarType): unknown {
  const { node, layer, expanded } = setting;
  const { settings } = slot.shape;
  if (node.kind !== 'scalar') return adopt(run, slot, setting, type);
  const text = expanded?.text ?? node.text;
  const given = node.fromCode && !expanded ? node.value : undefined;
  const value = decodeScalar(type, text, { settings, given, folder: layer.folder, disk: run.disk });
  if (isRefusal(value)) return reportRefusal(run, slot, setting, text, value);

  const choices = settings.suggest ?? (slot.parent?.isList ? slot.parent.shape.settings.suggest : undefined);
  if (choices) warnOfUnusual(run, slot, setting, text, choices);
  return value;
}

function ofLeaf(run: Resolution, slot: Slot, setting: Setting): unknown {
  const { type } = slot.shape;
  const link =
    type.name !== 'url' && mayBeServiceLink(setting) && serviceLinkFault(setting, labelOf(slot), run.variables);
  if (link) return reportValue(run, slot, setting, link);
  const { value, text } = setting.node as Scalar;
  slot.input = setting.expanded?.text ?? text;
  if (type.form === 'scalar') return decode(run, slot, setting, type);
  slot.input = value === undefined ? inferValue(slot.input as string) : typeof value === 'string' ? slot.input : value;
  return slot.input;
}

function checkCount(run: Resolution, slot: Slot, count: number): void {
  if (isInBounds(slot.shape, count)) return;
  const found = count === 1 ? say('value.one-item') : say('value.items', { count });
  reportValue(run, slot, winnerOf(slot)!, {
    says: say('value.wrong', { path: labelOf(slot), expected: expectationOf(slot.shape), found }),
  });
}

function ofChildren(run: Resolution, slot: Slot): unknown {
  const { settings } = slot.shape;
  const container = (slot.isList ? [] : {}) as Record<string, unknown>;
  let count = 0;
  for (const child of slot.children!.values()) {
    if (run.fill(child).state === 'failed') slot.state = 'failed';
    else if (child.value !== undefined) {
      setOwn(container, child.key, child.value);
      count += 1;
    } else if (slot.isList) {
      const setting = child.settings.at(-1)!;
      reportValue(run, slot, setting, wrongKind(setting, labelOf(child), child.shape.type.expected));
    }
  }
  if (slot.state !== 'failed' && (settings.min ?? settings.max) !== undefined) checkCount(run, slot, count);
  slot.input = container;
  return container;
}

/** Runs the user's `transform` and `validate`. One that throws has failed like one that returns a message. */
function finish(run: Resolution, slot: Slot, decoded: unknown): unknown {
  const { type, settings } = slot.shape;
  const fail = (reason: string): void =>
    reportValue(run, slot, winnerOf(slot)!, {
      code: 'check-failed',
      says: say('check.failed', { path: labelOf(slot), reason }),
    });
  try {
    const checked = type.form === 'any' && type.schema ? applySchema(run, slot, type.schema) : decoded;
    if (slot.state === 'failed') return undefined;
    // A failed slot keeps its value, so that a validator's message can be cleared of it.
    slot.value = settings.transform ? settings.transform(checked) : checked;
    for (const validate of asList(settings.validate)) {
      const reason = verdictOf(validate(slot.value));
      if (reason !== undefined) fail(reason);
    }
  } catch (error) {
    fail(messageOf(error));
  }
  return slot.value;
}

export function fillSlot(run: Resolution, slot: Slot): Slot {
  if (slot.state !== 'new') return slot;
  slot.state = 'busy';
  const { type, settings } = slot.shape;
  if (settings.enabled && !holds(run, slot, settings.enabled)) {
    if (slot.state === 'busy') slot.state = 'disabled';
    if (slot.state === 'disabled') seal(run, slot, undefined);
    return slot;
  }

  const winner = winnerOf(run.open(slot));
  let value = slot.children ? ofChildren(run, slot) : winner && ofLeaf(run, slot, winner);
  const hasUserCode = settings.transform ?? settings.validate ?? (type.form === 'any' ? type.schema : undefined);
  if (hasUserCode && winner && slot.state === 'busy') value = finish(run, slot, value);
  if (slot.state === 'busy') {
    seal(run, slot, value);
    slot.state = 'done';
  }
  return slot;
}
