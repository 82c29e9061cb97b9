// How a value that is not at hand is written. A diff compares that in its place.
import { plainData } from '../../sources/formats/infer.js';
import { namesIn } from '../expand/template.js';
import { forEachScalar, type Candidate } from '../resolve/state/candidate.js';
import type { Slot } from '../resolve/state/slot.js';
import type { Resolution } from '../resolve/state/state.js';
import type { Shape } from '../schema/option-type.js';
import { isGroup } from '../schema/types/structures.js';

const codeOf = (...functions: readonly unknown[]): string[] =>
  functions.flatMap((one) => (typeof one === 'function' ? String(one).replace(/\s+/g, '') : []));

/** The defaults at and in a shape. */
function defaultsOf({ type, settings }: Shape): unknown[] {
  const own = settings.default === undefined ? codeOf(settings.compute) : [settings.default];
  return isGroup({ type, settings }) && 'fields' in type ? [...type.fields.values()].flatMap(defaultsOf) : own;
}

/** The data of candidates, and the texts of the variables that they name, through any number of `.env` entries. */
function dataOf(candidates: readonly Candidate[], { layers }: Resolution): unknown[] {
  const names = new Set<string>();
  const note = ({ text }: { readonly text: string }): void => namesIn(text).forEach((name) => names.add(name));
  for (const { node } of candidates) forEachScalar(node, note);
  const data = candidates.map(({ node }) => plainData(node));
  for (const name of names) {
    const variables = layers.flatMap((layer) => (layer.form === 'variables' ? layer.variables : []));
    const value = variables.findLast((variable) => variable.name === name)?.value;
    if (value) note(value);
    data.push(value?.text);
  }
  return data;
}

/** Whether the slot's value is a computed default that read an unknown value. */
export const isComputed = ({ status, shape, taken }: Slot): boolean =>
  status === 'unknown' && !!shape.settings.compute && taken?.at(-1)?.layer.kind === 'default';

/** What is written of a slot, and the code that it goes through. It is empty if nothing is. */
export function writtenOf(slot: Slot, resolution: Resolution): unknown[] {
  const { shape, taken, given, bound = [], children } = slot;
  const { compute, enabled, transform } = shape.settings;
  function parts(): unknown[] {
    if (taken && isGroup(shape) && children)
      return [...children.values()].flatMap((child) => writtenOf(child, resolution));
    if (taken) return [...dataOf(taken, resolution), ...codeOf(isComputed(slot) && compute)];
    // Under an `enabled` that is unknown, no candidate has been chosen.
    if (shape.type.form === 'scalar' && given.length > 0) return dataOf(given.slice(-1), resolution);
    return [...dataOf([...given, ...bound.map(({ candidate }) => candidate)], resolution), ...defaultsOf(shape)];
  }
  const written = parts();
  return written.length > 0 ? [...written, ...codeOf(enabled, transform)] : [];
}
