// Finds a value for each option that a load cannot do without, by resolving until the resolver has no complaint.
import type { Fault } from '../../sources/contract/source.js';
import { MASK } from '../../sources/text/url-password.js';
import type { Outcome } from '../load/outcome.js';
import { childOf, keysOf, pathText, withValue } from '../report/path.js';
import { slotAt, winnerOf, type Slot } from '../resolve/state/slot.js';
import { isGroup } from '../schema/types/structures.js';
import { samplesOf } from './samples.js';
import { wantedOf } from './wanted.js';

export interface StandIn {
  readonly keys: readonly string[];
  /** The one in use comes first. None is left if all were refused. */
  readonly samples: readonly unknown[];
}

/** By path. A list or an object comes before those inside it. */
export type StandIns = ReadonlyMap<string, StandIn>;

/** What a test's settings are resolved from. */
export interface Layers {
  readonly standIns: object;
  readonly values: object;
}

/** A list replaces the one beneath it, so a stand-in for a field of an item goes into the list itself. */
export function layersOf(values: object, standIns: StandIns): Layers {
  const layers = { standIns: {}, values };
  for (const { keys, samples } of standIns.values()) {
    const isInList = keys.some((_, depth) => Array.isArray(keys.slice(0, depth).reduce(childOf, values)));
    const layer = isInList ? 'values' : 'standIns';
    layers[layer] = withValue(layers[layer], keys, samples[0]) as object;
  }
  return layers;
}

function dropInside(outer: readonly string[], standIns: Map<string, StandIn>): void {
  for (const [path, { keys }] of standIns)
    if (keys.length > outer.length && outer.every((key, depth) => key === keys[depth])) standIns.delete(path);
}

/** Whether the value at `keys` is a stand-in, or a part of one. */
const isStoodIn = (keys: readonly string[], standIns: StandIns): boolean =>
  keys.some((_, depth) => standIns.has(pathText(keys.slice(0, depth + 1))));

/** Whether a value at `keys` could mend `fault`: there is none, or only a default that wants the machine. */
function isLack({ resolution }: Outcome, { code, says }: Fault, keys: readonly string[]): boolean {
  // These two name their first option, whichever is at fault.
  if (says.id === 'rule.together' || says.id === 'rule.exclusive') return false;
  const slot = slotAt(resolution.root, keys);
  if (!slot) return slotAt(resolution.root, keys.slice(0, 1)) !== undefined || resolution.model.open;
  if (isGroup(slot.shape)) return false;
  if (slot.shape.settings.compute) return code === 'missing-option' || code === 'missing-setting';
  const { node, layer } = winnerOf(slot) ?? slot.candidates.at(-1) ?? {};
  return !node || (layer!.kind === 'default' && node.kind === 'scalar' && node.text.includes('$'));
}

/** The places that a path may mean. A message masks the keys of a secret map, so `***` is any of them. */
function placesAt(slot: Slot | undefined, [key, ...below]: readonly string[]): string[][] {
  if (key === undefined) return [[]];
  const keys = key === MASK ? [...(slot?.children?.keys() ?? [])] : [key];
  return keys.flatMap((one) => placesAt(slot?.children?.get(one), below).map((rest) => [one, ...rest]));
}

/** The places at which another value is to be tried. */
function placesToMend(outcome: Outcome, values: object, standIns: StandIns): string[][] {
  const places = new Map<string, string[]>();
  for (const fault of outcome.resolution.problems) {
    for (const keys of placesAt(outcome.resolution.root, keysOf(fault.path ?? ''))) {
      if (keys.reduce<unknown>(childOf, values) !== undefined) continue;
      if (isStoodIn(keys, standIns) || isLack(outcome, fault, keys)) places.set(pathText(keys), keys);
    }
  }
  return [...places.values()];
}

function samplesAt({ plan: { model, command } }: Outcome, keys: readonly string[]): unknown[] {
  const top = wantedOf(command.scope, model.definition.schema);
  return samplesOf(
    keys.reduce((outer, key) => outer.flatMap((one) => one.at(key)), top),
    keys,
  );
}

export interface Found {
  readonly outcome: Outcome;
  readonly standIns: StandIns;
  /** The paths for which no sample would do. */
  readonly lacking: readonly string[];
}

/** The outcome has an error if a problem is left that no stand-in can mend. */
export function findStandIns(values: object, resolve: (layers: Layers) => Outcome): Found {
  const standIns = new Map<string, StandIn>();
  const lacking = new Set<string>();
  for (;;) {
    const outcome = resolve(layersOf(values, standIns));
    const places = placesToMend(outcome, values, standIns);
    const open = places.filter((keys) => !lacking.has(pathText(keys)));
    if (open.length === 0) return { outcome, standIns, lacking: places.map(pathText) };
    for (const keys of open) {
      const path = pathText(keys);
      const samples = standIns.get(path)?.samples.slice(1) ?? samplesAt(outcome, keys);
      if (samples.length === 0) {
        lacking.add(path);
        continue;
      }
      // Those inside the sample before have no place in this one.
      if (typeof standIns.get(path)?.samples[0] === 'object') dropInside(keys, standIns);
      standIns.set(path, { keys, samples });
    }
  }
}
