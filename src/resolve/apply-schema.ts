// Runs a Standard Schema. It does not say what types it wants, so text is offered in each way that it could be meant.
import { setOwn, type Scalar } from '../../sources/tree.js';
import { pathText } from '../report/path.js';
import type { SchemaIssue, StandardSchema } from '../schema/option-type.js';
import { readBoolean } from '../schema/types/numbers.js';
import { readJson } from './read-text.js';
import { reportValue } from './refusals.js';
import type { Resolution } from './resolution.js';
import { isSameValue } from './seal.js';
import { dataOf, inferred, isVariable } from './setting.js';
import { keysOfSlot, slotsDownTo, winnerOf, type Slot } from './slot.js';
import { say } from './words.js';

/** The ways to read one leaf, the likeliest first. */
function readingsOf(run: Resolution, leaf: Slot, first: unknown): unknown[] {
  const setting = winnerOf(leaf)!;
  const { value, text: written, fromCode } = setting.node as Scalar;
  const text = setting.expanded?.text ?? written;
  if (fromCode && !setting.expanded) return [first];
  const all = [first, text];
  if (value === undefined || setting.expanded || isVariable(setting)) {
    const json = /^\s*[[{]/.test(text) ? readJson(text, run.limits) : undefined;
    const items = text.split(',').map((item) => item.trim());
    const number = text.trim() !== '' && /^[-+.\d]{1,16}$/.test(text) ? Number(text) : NaN;
    if (json) all.unshift(dataOf(json));
    all.push(Number.isNaN(number) ? text : number, readBoolean(text) ?? text, items, items.map(inferred));
  } else if (typeof value === 'string') all.push(readBoolean(text) ?? text);
  return value === null
    ? [null]
    : all.filter((one, index) => all.findIndex((other) => isSameValue(one, other)) === index);
}

const keysOfIssue = ({ path = [] }: SchemaIssue): string[] =>
  path.map((step) => String(typeof step === 'object' ? step.key : step));

/** zod and valibot mark an issue that is only about the type. Such a one says less than any other. */
const isAboutType = (issue: SchemaIssue): boolean =>
  ('code' in issue && issue.code === 'invalid_type') || ('kind' in issue && issue.kind === 'schema');

/** The deepest slot on the path of an issue. */
function slotOfIssue(slot: Slot, issue: SchemaIssue): Slot {
  for (const key of keysOfIssue(issue)) {
    const child = slot.children?.get(key);
    if (!child) break;
    slot = child;
  }
  return slot;
}

/** The schema's output, or nothing once its issues are reported. */
export function applySchema(run: Resolution, slot: Slot, schema: StandardSchema): unknown {
  const readings = new Map<Slot, unknown[]>();
  function build(part: Slot): unknown {
    if (!part.children) {
      if (!readings.has(part)) readings.set(part, readingsOf(run, part, part === slot ? slot.input : part.value));
      return readings.get(part)![0];
    }
    const data = (part.isList ? [] : {}) as Record<string, unknown>;
    for (const [key, child] of part.children) setOwn(data, key, build(child));
    return data;
  }

  /** For each slot, the issues of the reading that came closest. */
  const closest = new Map<Slot, SchemaIssue[]>();
  for (;;) {
    const result = schema['~standard'].validate(build(slot));
    if (result instanceof Promise) {
      result.catch(() => undefined);
      const says = say('value.refused', { path: pathText(keysOfSlot(slot)), reason: say('value.async-schema') });
      return reportValue(run, slot, winnerOf(slot)!, { says });
    }
    if (!result.issues) return result.value;

    const bySlot = new Map<Slot, SchemaIssue[]>();
    for (const issue of result.issues)
      bySlot.set(slotOfIssue(slot, issue), [...(bySlot.get(slotOfIssue(slot, issue)) ?? []), issue]);
    for (const [part, issues] of bySlot) {
      const isDeeper = (issue: SchemaIssue): boolean =>
        !isAboutType(issue) || keysOfIssue(issue).length > keysOfSlot(part).length - keysOfSlot(slot).length;
      if (!closest.has(part) || (!closest.get(part)!.some(isDeeper) && issues.some(isDeeper)))
        closest.set(part, issues);
    }
    // A union reports at its own level, so its leaves are read anew too. A missing key is no reason to.
    const isBlamed = (leaf: Slot): boolean =>
      slotsDownTo(leaf).some((step) =>
        bySlot
          .get(step)
          ?.some(
            (issue) =>
              step === leaf || /union|variant/.test(String(Reflect.get(issue, 'code') ?? Reflect.get(issue, 'type'))),
          ),
      );
    const retried = [...readings].filter(([leaf, ways]) => ways.length > 1 && isBlamed(leaf));
    for (const [, ways] of retried) ways.shift();
    if (retried.length > 0) continue;

    for (const part of bySlot.keys()) {
      for (const issue of closest.get(part)!) {
        const path = pathText([...keysOfSlot(slot), ...(slot.secret ? [] : keysOfIssue(issue))]);
        reportValue(run, part, winnerOf(part)!, { says: say('value.refused', { path, reason: issue.message }), path });
      }
    }
    slot.state = 'failed';
    return undefined;
  }
}
