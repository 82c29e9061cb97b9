// Runs a Standard Schema on the data of a slot, and tries other readings of the texts that it refuses.
import { attempt } from '../../../../sources/contract/attempt.js';
import { messageOf } from '../../../../sources/contract/provider.js';
import { hasOutline, outlineOf, type Parts } from '../../../schema/foreign/outline.js';
import type { SchemaIssue, SchemaResult, StandardSchema } from '../../../schema/option-type.js';
import { keysOfSlot, labelOf, slotsDownTo, type Slot } from '../../state/slot.js';
import type { DecodeState } from '../../state/state.js';
import { mayBeMended } from '../../state/supplied.js';
import { dataOfSlot, givenIn, leavesOf, type Choice } from './input.js';
import { bySlot, classOf, isCustom, keysOf, reportIssue } from './issues.js';
import { missedBy } from './missed.js';

/** A union does not say which of its leaves it disliked, so their readings are combined, up to this many times. */
const MOST_COMBINATIONS = 500;

/** Moves on to the next combination of readings, as an odometer does. False after the last. */
function advance(choices: readonly Choice[]): boolean {
  return choices.some((choice) => (choice.chosen = (choice.chosen + 1) % choice.readings.length) > 0);
}

function validate(schema: StandardSchema, data: unknown): SchemaResult<unknown> {
  const result = schema['~standard'].validate(data);
  if (!(result instanceof Promise)) return result;
  result.catch(() => undefined);
  try {
    // zod answers with a promise when a function in the schema throws, too. Asked directly, it lets the error out.
    (schema as { safeParse?(data: unknown): unknown }).safeParse?.(data);
  } catch (error) {
    if (!/synchronous/i.test(messageOf(error))) throw error;
  }
  throw new TypeError('its schema must not be asynchronous');
}

/** The schema's output, or nothing once its issues are reported. */
export function applySchema(state: DecodeState, top: Slot, schema: StandardSchema): unknown {
  const choices = new Map<Slot, Choice>();
  const depth = keysOfSlot(top).length;
  const attempt = (): SchemaResult<unknown> => validate(schema, dataOfSlot(top, choices, state.limits));

  /** An issue that is only about the type of a slot's own value says less than any other. */
  const saysMore = (slot: Slot, issues: readonly SchemaIssue[]): boolean =>
    issues.some(
      (issue) =>
        !/invalid_type|schema|domain/.test(classOf(issue)) || depth + keysOf(issue).length > keysOfSlot(slot).length,
    );

  const closest = new Map<Slot, SchemaIssue[]>();
  let refused = new Map<Slot, SchemaIssue[]>();
  for (let retry = true; retry;) {
    const result = attempt();
    if (!result.issues) return result.value;
    refused = bySlot(top, result.issues);
    retry = false;
    for (const [slot, issues] of refused) {
      const choice = choices.get(slot);
      const isAbsent = choice !== undefined && choice.readings[choice.chosen] === undefined;
      const hasMore = choice !== undefined && choice.chosen + 1 < choice.readings.length;
      // A refinement that misses a value is not to be quieted with one that nobody gave.
      const goesOn = hasMore && !(isAbsent && issues.some(isCustom));
      const isCloser = !closest.has(slot) || (!saysMore(slot, closest.get(slot)!) && saysMore(slot, issues));
      if (isCloser && !(isAbsent && goesOn)) closest.set(slot, issues);
      if (goesOn) [choice.chosen, retry] = [choice.chosen + 1, true];
    }
  }

  const isUnion = (slot: Slot): boolean =>
    slot.status !== 'unknown' && !!slot.children && !!refused.get(slot)?.some((issue) => /union/.test(classOf(issue)));
  const inUnions = [...choices]
    .filter(([slot]) => [top, ...slotsDownTo(slot)].some(isUnion))
    .map(([, choice]) => choice);
  for (let tries = 0; tries < MOST_COMBINATIONS && advance(inUnions); tries++) {
    const result = attempt();
    if (!result.issues) return result.value;
  }

  /** In a preflight, a refinement that misses a value which may be there is skipped, as a `validate` is. */
  function isLeftOpen(slot: Slot, issue: SchemaIssue): boolean {
    if (!isCustom(issue) || !state.extensions.some(({ supplies }) => supplies)) return false;
    const missed = missedBy(top, slot, issue, (trials) =>
      bySlot(top, validate(schema, dataOfSlot(top, new Map([...choices, ...trials]), state.limits)).issues ?? []),
    );
    if (!mayBeMended(state, issue.message, missed)) return false;
    if (top.status !== 'failed') top.status = 'unknown';
    state.skipped.push(labelOf(slot));
    return true;
  }

  // What has failed or is unknown was left out of the data. Its lack is not reported, nor what may follow from that.
  const stands = (slot: Slot, issue: SchemaIssue): boolean =>
    slot.status === 'unknown'
      ? !!slot.children &&
        !isCustom(issue) &&
        !/union/.test(classOf(issue)) &&
        depth + keysOf(issue).length > keysOfSlot(slot).length
      : slot.status !== 'failed';
  const standing = [...refused.keys()]
    .flatMap((slot) => closest.get(slot)!.flatMap((issue) => (stands(slot, issue) ? { slot, issue } : [])))
    .filter(({ slot, issue }) => !isLeftOpen(slot, issue));
  for (const { slot, issue } of standing) reportIssue(state, top, slot, issue);
  if (standing.length > 0 || top.status !== 'unknown') top.status = 'failed';
  return undefined;
}

/** The value on which a function in the schema throws: the only one without which none does. */
export function thrownOn({ root, limits }: DecodeState, schema: StandardSchema): Slot | undefined {
  function passesWithout(slot: Slot): boolean {
    const choices = new Map([[slot, { readings: [undefined], chosen: 0 }]]);
    return attempt(() => !!validate(schema, dataOfSlot(root, choices, limits)), false);
  }
  const [slot, other] = leavesOf(root).filter((leaf) => leaf !== root && givenIn(leaf) && passesWithout(leaf));
  return other ? undefined : slot;
}

/** What a schema makes of no value. One that only coerces would make the text "undefined", and has no default. */
export function defaultOfSchema(schema: StandardSchema): unknown {
  const { vendor } = schema['~standard'];
  if (hasOutline(vendor) && !outlineOf(schema as unknown as Parts).optional) return undefined;
  // A function in it may not have been written for the lack of a value.
  const result = attempt(() => validate(schema, undefined));
  return !result || result.issues ? undefined : result.value;
}
