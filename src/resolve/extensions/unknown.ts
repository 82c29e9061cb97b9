// Unknown values, for a preflight: those that will be there when the program runs, but cannot be seen from here.
import type { Layer } from '../../../sources/contract/source.js';
import type { Scalar } from '../../../sources/contract/tree.js';
import { constantCase } from '../../../sources/text/spelling.js';
import { UNKNOWN } from '../../expand/evaluate.js';
import { isOption, type OptionModel } from '../../schema/model.js';
import { variablesOf } from '../../schema/variables.js';
import { flagOf } from '../check/hints.js';
import { keysOfSlot, labelOf, slotsDownTo, type Slot } from '../state/slot.js';
import type { Extension, Resolution, SlotState } from '../state/state.js';
import { cipherIn } from './ciphertext.js';

/** Something that a load wants, and that only a layer which hides its content can give. */
export interface Need {
  /** The option that wants it. Absent for a placeholder in a `.env` entry. */
  readonly path?: string;
  /** The variable that would give it. Absent if only a flag or a key would. */
  readonly variable?: string;
  readonly layer: Layer;
  /** What a check says without it, and all that the check missed. The reason is not cleared of secrets. */
  readonly complaint?: { readonly reason: string; readonly names: readonly string[] };
}

/** By the root of each resolution. */
const needs = new WeakMap<Slot, Need[]>();

export const needsOf = ({ root }: Resolution): readonly Need[] => needs.get(root) ?? [];

function note({ root }: SlotState, need: Need): void {
  const known = needs.get(root) ?? [];
  if (!known.some(({ path, variable }) => path === need.path && variable === need.variable)) known.push(need);
  needs.set(root, known);
}

const hidesVariable = ({ form, hides }: Layer, name: string): boolean =>
  form === 'variables' && hides !== undefined && name.startsWith(hides);

/** The variables that would set a slot, the usual one first. That of a field reaches into its option with `__`. */
function variablesFor({ model, command }: SlotState, slot: Slot, { layout }: UnknownOptions): string[] {
  const way = slotsDownTo(slot);
  const at = way.findIndex(({ shape }) => isOption(shape));
  const option = way[at]?.shape;
  if (!option || !isOption(option)) return [];
  const below = way.slice(at + 1).map(({ key }) => `__${constantCase(key)}`);
  const names = new Set([...option.variables, ...variablesOf(model, command, option)]);
  const own = Array.from(names, (name) => name + below.join(''));
  return layout ? layout(keysOfSlot(slot), option, own) : own;
}

export interface UnknownOptions {
  /** Whether a path lies where this machine's disk says nothing. An `opt.path` is then not looked for. */
  readonly cannotSee?: (path: string) => boolean;
  /** Under another library's layout: the variables that set what lies at `keys`. `own` are those named after it. */
  readonly layout?: (keys: readonly string[], option: OptionModel, own: string[]) => string[];
}

/** Makes unknown: scalars that are marked so, references, ciphertext, and what a layer that `hides` may give. */
export function unknownValues(options: UnknownOptions = {}): Extension {
  const { cannotSee } = options;

  function needFor(state: SlotState, slot: Slot): Need | undefined {
    const variables = variablesFor(state, slot, options);
    const hasFlag = isOption(slot.shape) && flagOf(slot.shape) !== undefined;
    const mayGive = (layer: Layer): boolean =>
      layer.form === 'tree' && layer.hides !== undefined && (layer.kind !== 'flag' || hasFlag);
    const layer =
      state.layers.findLast((one) => variables.some((name) => hidesVariable(one, name))) ??
      state.layers.findLast(mayGive);
    return layer && { path: labelOf(slot), variable: variables.find((name) => hidesVariable(layer, name)), layer };
  }

  return {
    admit(state, candidate) {
      const scalar = candidate.node as Scalar;
      const cipher = cipherIn(candidate);
      if (cipher) state.secrets.add(scalar);
      return scalar.unknown || cipher ? UNKNOWN : undefined;
    },
    lookups: (usual, state, { owner }) => ({
      ...usual,
      reference: () => UNKNOWN,
      isHidden(variable, isNeeded) {
        const layer = state.layers.findLast((one) => hidesVariable(one, variable));
        if (layer && isNeeded)
          note(state, { path: typeof owner === 'string' ? undefined : labelOf(owner), variable, layer });
        return layer !== undefined;
      },
    }),
    judge({ disk, skipped }, slot, { layer }, text) {
      const { exists, readable, writable, ...settings } = slot.shape.settings;
      if ((exists || readable || writable) && disk && cannotSee?.(disk.absolute(text, layer.folder))) {
        slot.shape = { ...slot.shape, settings };
        skipped.push(labelOf(slot));
      }
      return undefined;
    },
    supplies(state, slot, complaint) {
      const need = needFor(state, slot);
      if (!need) return false;
      const missed = complaint?.missed.flatMap((other) => needFor(state, other) ?? []) ?? [];
      const names = [...new Set(missed.map(({ variable, path }) => variable ?? path!))];
      note(state, complaint ? { ...need, complaint: { reason: complaint.reason, names } } : need);
      return true;
    },
  };
}
