// The issues of a Standard Schema, as faults at the values that they are about.
import type { Fault } from '../../../../sources/contract/source.js';
import { say as saySource } from '../../../../sources/text/messages.js';
import { nearest } from '../../../../sources/text/nearest.js';
import { safeKey } from '../../../../sources/text/spelling.js';
import { MASK } from '../../../../sources/text/url-password.js';
import { say } from '../../../messages/load.js';
import { pathText } from '../../../report/path.js';
import type { SchemaIssue } from '../../../schema/option-type.js';
import { ANY, isGroup } from '../../../schema/types/structures.js';
import { visibleKeys } from '../../bind/unknown-key.js';
import { originOf } from '../../state/candidate.js';
import { report } from '../../state/report.js';
import { keysOfSlot, labelOf, slotsDownTo, winnerOf, type Slot } from '../../state/slot.js';
import type { DecodeState } from '../../state/state.js';
import { reportValue } from '../../state/value-faults.js';
import { unplacedFaults } from '../unplaced-faults.js';
import { givenIn } from './input.js';

export const keysOf = ({ path = [] }: SchemaIssue): string[] =>
  Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));

/** How zod and ArkType (`code`) and valibot (`kind` and `type`) class an issue. The standard has no such field. */
export const classOf = (issue: SchemaIssue): string =>
  ['code', 'kind', 'type'].map((field) => String(Reflect.get(issue, field))).join(' ');

/** Whether a function of the user's raised it, as a refinement does. */
export const isCustom = (issue: SchemaIssue): boolean => /custom|check|predicate/.test(classOf(issue));

/** zod names all the unknown keys of an object in one issue. */
function onePerKey(issue: SchemaIssue): SchemaIssue[] {
  const { code, keys, message } = issue as SchemaIssue & { code?: string; keys?: string[] };
  return code === 'unrecognized_keys' && keys
    ? keys.map((key) => ({ message, path: [...keysOf(issue), key] }))
    : [issue];
}

/** The issues by the deepest slot on their paths. */
export function bySlot(top: Slot, issues: readonly SchemaIssue[]): Map<Slot, SchemaIssue[]> {
  const sorted = new Map<Slot, SchemaIssue[]>();
  for (const issue of top.parent ? issues : Array.from(issues).flatMap(onePerKey)) {
    let slot = top;
    for (const key of keysOf(issue)) {
      if (!slot.children?.has(key)) break;
      slot = slot.children.get(key)!;
    }
    sorted.set(slot, [...(sorted.get(slot) ?? []), issue]);
  }
  return sorted;
}

/** valibot and ArkType quote what they found. After a transform, that is a secret in a form which nothing else knows. */
function reasonOf(slot: Slot, issue: SchemaIssue): string {
  const found: unknown = Reflect.get(issue, 'received') ?? Reflect.get(issue, 'actual');
  const isQuoted =
    slot.secret && typeof found === 'string' && /^(?:"|-?\d)/.test(found) && !/length/i.test(classOf(issue));
  return isQuoted ? issue.message.replaceAll(found, MASK) : issue.message;
}

/** Of a key that a strict object does not have. */
function strayKeyFault(slot: Slot): Pick<Fault, 'says' | 'hint' | 'origin' | 'excerpt'> | undefined {
  const type = slot.parent?.shape.type;
  if (slot.shape !== ANY || type?.form !== 'object') return undefined;
  const name = nearest(slot.key, visibleKeys(type.fields.values()));
  const winner = winnerOf(slot)!;
  return {
    says: say('key.unknown', { key: pathText([...keysOfSlot(slot.parent!), safeKey(slot.key)]) }),
    hint: name === undefined ? undefined : saySource('source.did-you-mean', { name }),
    origin: originOf(winner, winner.entry?.at),
    excerpt: undefined,
  };
}

export function reportIssue(state: DecodeState, top: Slot, slot: Slot, issue: SchemaIssue): void {
  const { type } = slot.shape;
  // The keys in a secret may be the secret.
  const hider = top.secret
    ? top
    : slotsDownTo(slot).find(({ shape }) => shape.settings.secret && shape.type.form !== 'object');
  const path = hider ? labelOf(hider) : pathText([...keysOfSlot(top), ...keysOf(issue)]);
  const reason = reasonOf(slot, issue);
  const says = path === '' ? say('check.command-failed', { reason }) : say('value.refused', { path, reason });
  const winner = winnerOf(slot);

  if (winner && slot.parent && !isGroup(slot.shape)) {
    const choices = type.form === 'scalar' && type.choices && !slot.secret ? [...type.choices.keys()] : undefined;
    const code = choices && winner.layer.kind === 'flag' && ({ code: 'bad-choice' } as const);
    return reportValue(state, slot, winner, {
      says,
      path,
      choices,
      ...code,
      ...(!isCustom(issue) && strayKeyFault(slot)),
    });
  }
  const given = slot.parent && givenIn(slot);
  const isMissing = slot.parent && !isGroup(slot.shape) && !isCustom(issue);
  const fault: Fault = {
    code: 'check-failed',
    says: isMissing ? say('check.required', { path }) : says,
    path: path || undefined,
    origin: given && originOf(given),
  };
  if (state.model.open) report(state, fault);
  else unplacedFaults.set(slot, isMissing ? [fault] : [...(unplacedFaults.get(slot) ?? []), fault]);
}
