// Runs a Standard Schema on the data of a slot, and tries other readings of the texts that it refuses.
import { setOwn } from '../../../sources/contract/tree.js';
import { say } from '../../messages/load.js';
import { pathText } from '../../report/path.js';
import type { SchemaIssue, SchemaResult, StandardSchema } from '../../schema/option-type.js';
import { keysOfSlot, slotsDownTo, winnerOf, type Slot } from '../state/slot.js';
import type { DecodeState } from '../state/state.js';
import { reportValue } from '../state/value-faults.js';
import { readingsOf } from './readings-of-text.js';

/** A union does not say which of its leaves it disliked, so their readings are combined, up to this many times. */
const MOST_COMBINATIONS = 500;

interface Leaf {
  readonly readings: readonly unknown[];
  chosen: number;
}

const keysOf = ({ path = [] }: SchemaIssue): string[] =>
  path.map((step) => String(typeof step === 'object' ? step.key : step));

/** How zod (`code`) and valibot (`kind` and `type`) class an issue. The standard itself has no such field. */
const classOf = (issue: SchemaIssue): string =>
  ['code', 'kind', 'type'].map((field) => String(Reflect.get(issue, field))).join(' ');

/** The issues by the deepest slot on their paths. */
function bySlot(top: Slot, issues: readonly SchemaIssue[]): Map<Slot, SchemaIssue[]> {
  const sorted = new Map<Slot, SchemaIssue[]>();
  for (const issue of issues) {
    let slot = top;
    for (const key of keysOf(issue)) {
      if (!slot.children?.has(key)) break;
      slot = slot.children.get(key)!;
    }
    sorted.set(slot, [...(sorted.get(slot) ?? []), issue]);
  }
  return sorted;
}

/** Moves on to the next combination of readings, as an odometer does. False after the last. */
function advance(leaves: readonly Leaf[]): boolean {
  return leaves.some((leaf) => (leaf.chosen = (leaf.chosen + 1) % leaf.readings.length) > 0);
}

/** The schema's output, or nothing once its issues are reported. */
export function applySchema(state: DecodeState, top: Slot, schema: StandardSchema): unknown {
  const leaves = new Map<Slot, Leaf>();
  const above = keysOfSlot(top);

  function dataAt(slot: Slot): unknown {
    if (slot.children) {
      const data = (slot.isList ? [] : {}) as Record<string, unknown>;
      for (const [key, child] of slot.children) setOwn(data, key, dataAt(child));
      return data;
    }
    const leaf = leaves.get(slot) ?? { readings: readingsOf(slot, state.limits), chosen: 0 };
    leaves.set(slot, leaf);
    return leaf.readings[leaf.chosen];
  }

  function validate(): SchemaResult<unknown> {
    const result = schema['~standard'].validate(dataAt(top));
    if (!(result instanceof Promise)) return result;
    result.catch(() => undefined);
    throw new TypeError('its schema must not be asynchronous');
  }

  /** An issue that is only about the type of a slot's own value says less than any other. */
  const saysMore = (slot: Slot, issues: readonly SchemaIssue[]): boolean =>
    issues.some(
      (issue) =>
        !/invalid_type|schema/.test(classOf(issue)) || above.length + keysOf(issue).length > keysOfSlot(slot).length,
    );

  const closest = new Map<Slot, SchemaIssue[]>();
  let refused = new Map<Slot, SchemaIssue[]>();
  for (let retry = true; retry;) {
    const result = validate();
    if (!result.issues) return result.value;
    refused = bySlot(top, result.issues);
    retry = false;
    for (const [slot, issues] of refused) {
      if (!closest.has(slot) || (!saysMore(slot, closest.get(slot)!) && saysMore(slot, issues)))
        closest.set(slot, issues);
      const leaf = leaves.get(slot);
      if (leaf && leaf.chosen + 1 < leaf.readings.length) [leaf.chosen, retry] = [leaf.chosen + 1, true];
    }
  }

  const isUnion = (slot: Slot): boolean =>
    !!slot.children && !!refused.get(slot)?.some((issue) => /union/.test(classOf(issue)));
  const inUnions = [...leaves].filter(([slot]) => slotsDownTo(slot).some(isUnion)).map(([, leaf]) => leaf);
  for (let tries = 0; tries < MOST_COMBINATIONS && advance(inUnions); tries++) {
    const result = validate();
    if (!result.issues) return result.value;
  }

  for (const slot of refused.keys()) {
    for (const issue of closest.get(slot)!) {
      const path = pathText([...above, ...(top.secret ? [] : keysOf(issue))]);
      reportValue(state, slot, winnerOf(slot)!, { says: say('value.refused', { path, reason: issue.message }), path });
    }
  }
  top.status = 'failed';
  return undefined;
}
