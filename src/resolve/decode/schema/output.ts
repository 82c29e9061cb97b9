// Hands the output of the definition's schema back to the slots, so that each part has its origin and its mask.
import type { Layer } from '../../../../sources/contract/source.js';
import { isPlainObject, setOwn, untyped } from '../../../../sources/contract/tree.js';
import { DEFAULTS_LAYER } from '../../../../sources/program/defaults.js';
import { valueAt } from '../../../report/path.js';
import type { OptionType } from '../../../schema/option-type.js';
import { ANY, groupOf, isGroup } from '../../../schema/types/structures.js';
import { isContainer, scrubber } from '../../../secrets/mask.js';
import { candidateOf, type Candidate } from '../../state/candidate.js';
import { holdsSecret } from '../../state/secret-flow.js';
import { secretTexts } from '../../state/secret-texts.js';
import { isRemade, keysOfSlot, newSlot, winnerOf, type Slot } from '../../state/slot.js';
import type { DecodeState } from '../../state/state.js';
import { givenIn, isSchemas, leavesOf } from './input.js';
import { isSameValue, seal } from '../seal.js';

/** The origin of a value that a schema gave of itself. */
export const schemaDefault = (): Candidate => candidateOf(untyped(''), DEFAULTS_LAYER, 0);

/** The origin of a new key whose value no one source gave. */
const MADE_LAYER: Layer = { form: 'defaults', kind: 'override', name: 'schema' };

/** The type of a value that the schema made as a whole. */
const MADE: OptionType = { ...ANY.type, name: 'schema', foreign: true };

/** What is known of the schema's input, to tell where a part of its output came from. */
interface Trace {
  /**
   * Whether a secret may have gone into `value`. Under a key that the input has not, anything unknown may be one. So it
   * may under any key, once a secret has left its own.
   */
  mayHoldSecret(value: unknown, isNew: boolean): boolean;
  /** The one candidate that gave this value. */
  sourceOf(value: unknown): Candidate | undefined;
}

function traceOf(state: DecodeState, output: unknown): Trace {
  const secrets = secretTexts(state, state.root);
  const leaves = leavesOf(state.root).filter(({ value }) => value !== undefined);
  const plain = leaves.flatMap(({ value, shown }) => (value === shown ? [value] : [])).join('\0');
  const hasMoved = leaves.some(
    (leaf) => leaf.shape.settings.secret && leaf.value !== '' && valueAt(output, keysOfSlot(leaf)) === undefined,
  );
  const sources = new Map<string, Candidate | undefined>();
  for (const leaf of leaves)
    sources.set(String(leaf.value), sources.has(String(leaf.value)) ? undefined : winnerOf(leaf));
  let scrub: ((text: string) => string) | undefined;

  function mayHoldSecret(value: unknown, isNew: boolean): boolean {
    if (secrets.size === 0 || value === null || value === undefined || typeof value === 'boolean') return false;
    if (isContainer(value)) return Object.values(value).some((part) => mayHoldSecret(part, isNew));
    const text = String(value);
    if (!secrets.has(text) && plain.includes(text)) return false;
    const isOpaque = typeof value !== 'number' && !(value instanceof Date);
    return ((isNew || hasMoved) && isOpaque) || (scrub ??= scrubber(secrets))(text) !== text;
  }
  return { mayHoldSecret, sourceOf: (value) => (Object(value) === value ? undefined : sources.get(String(value))) };
}

/** Whether `output` still has the parts that `slot` has. A list of single values may have been put in another order. */
function keepsParts(slot: Slot, output: unknown): boolean {
  const { children, isList } = slot;
  if (!children || isRemade(slot)) return false;
  if (output === undefined || !isList) return output === undefined || isPlainObject(output);
  return Array.isArray(output) && output.length === children.size && output.every(isContainer);
}

/** The slot of a key that the schema added. */
function addSlot(parent: Slot, key: string, value: unknown, trace: Trace): Slot {
  const hasParts = isPlainObject(value) && Object.keys(value).length > 0;
  const secret = !hasParts && trace.mayHoldSecret(value, true);
  const shape = { type: hasParts ? { ...groupOf(key, new Map()).type, foreign: true } : MADE, settings: {} };
  const taken = [trace.sourceOf(value) ?? candidateOf(untyped(''), MADE_LAYER, 0)];
  const slot = Object.assign(newSlot(parent, key, shape, [], secret), { taken, status: 'done' as const });
  if (hasParts) slot.children = new Map();
  return slot;
}

/** Makes `slot` stand for `output`, and gives the value to seal it with. */
function takeOutput(state: DecodeState, slot: Slot, output: unknown, trace: Trace): unknown {
  const { shape, children } = slot;
  if (!keepsParts(slot, output)) {
    const origin = (isGroup(shape) ? givenIn(slot) : winnerOf(slot)) ?? schemaDefault();
    if (output !== undefined && origin !== winnerOf(slot)) slot.taken = [...slot.taken!, origin];
    if (trace.mayHoldSecret(output, false)) Object.assign(slot, { secret: true });
    const secret = shape.settings.secret || holdsSecret(shape) || undefined;
    if (children) Object.assign(slot, { shape: { ...shape, type: MADE, settings: { ...shape.settings, secret } } });
    return output;
  }
  const parts = new Map(Object.entries(output ?? {}));
  const value = (slot.isList ? [] : {}) as Record<string, unknown>;
  const added = [...parts].filter(([key]) => !children!.has(key)).map(([key, part]) => addSlot(slot, key, part, trace));
  for (const child of added) children!.set(child.key, child);
  for (const key of new Set([...parts.keys(), ...children!.keys()])) {
    const child = children!.get(key)!;
    const part = parts.get(key);
    if (isSchemas(child) && !isSameValue(part, child.value)) seal(state, child, takeOutput(state, child, part, trace));
    if (child.value !== undefined) setOwn(value, key, child.value);
  }
  return output === undefined && Object.keys(value).length === 0 ? undefined : value;
}

/** The value of the root, once the schema has given `output`. */
export const rootValueOf = (state: DecodeState, output: unknown): unknown =>
  takeOutput(state, state.root, output, traceOf(state, output));
