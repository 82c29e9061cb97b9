// `isolate` on a map: under `watch`, an entry with a problem stays as it was, and the rest of the change applies.
import type { Fault, Lookup, Reading } from '../../sources/contract/source.js';
import { keysOf } from '../report/path.js';
import { configError, type ConfigError } from '../report/problems.js';
import type { Earlier } from '../resolve/resolve.js';
import { originOf } from '../resolve/state/candidate.js';
import { keysOfSlot, labelOf, lastsOnly, slotAt, slotsDownTo, type Slot } from '../resolve/state/slot.js';
import type { Extension } from '../resolve/state/state.js';
import { resolvePlan, type Outcome } from './outcome.js';

/** The keys of the entries to hold back, by the path of their map as JSON. */
type Held = Map<string, Set<string>>;

/** The outermost isolated entries that a path lies in. There are several if the keys of their map are masked. */
function entriesAt(root: Slot, path: string): { map: Slot; keys: string[] } | undefined {
  let slot: Slot | undefined = root;
  for (const key of keysOf(path)) {
    // An item of a list has no identity, so an entry in it has no last good value.
    if (slot?.isList) break;
    if (slot?.shape.settings.isolate)
      return { map: slot, keys: slot.secret ? [...(slot.children?.keys() ?? [])] : [key] };
    slot = slot?.children?.get(key);
  }
  return undefined;
}

/** Whether a slot has a value from a file: one that is mounted at its map, or that a `NAME_FILE` variable names. */
const isFromFile = ({ given }: Slot, { name, pointer }: Pick<Lookup, 'name' | 'pointer'>): boolean =>
  given.some((candidate) => {
    const { layer } = candidate;
    return pointer ? originOf(candidate).name === pointer : layer.name === name && 'mount' in layer && layer.mount;
  });

/** The path of the one entry that a file gave to, for a fault of that file as a whole. */
function pathOfFile(slot: Slot, file: Pick<Lookup, 'name' | 'pointer'>): string | undefined {
  const children = [...(slot.children?.values() ?? [])];
  if (!slot.shape.settings.isolate)
    return children.reduce<string | undefined>((found, child) => found ?? pathOfFile(child, file), undefined);
  const [entry, other] = children.filter((child) => isFromFile(child, file));
  return entry && !other ? labelOf(entry) : undefined;
}

/** Puts the entries of `before` in the place of those that are held. One that is new stays out. */
const holding = (held: Held, before: Slot): Extension => ({
  opened(_, map) {
    const keys = map.shape.settings.isolate && held.get(JSON.stringify(keysOfSlot(map)));
    if (!keys) return;
    const [old, now] = [slotAt(before, keysOfSlot(map))?.children, map.children!];
    map.children = new Map();
    for (const key of new Set([...(old?.keys() ?? []), ...now.keys()])) {
      const entry = keys.has(key) ? old?.get(key) : now.get(key);
      if (entry) map.children.set(key, Object.assign(entry, { parent: map }));
      // It is not what its sources say, so the next reload must look at those again.
      if (keys.has(key)) lastsOnly(entry);
    }
    lastsOnly(map);
  },
});

/** The same readings, with a table for each map that has held entries. Its only file may be the one that broke. */
function emptyMaps(held: Held, before: Slot): Reading {
  const layers = [...held.keys()].flatMap((text) => {
    const mount = JSON.parse(text) as string[];
    const tree = { kind: 'table', entries: [], at: -1 } as const;
    const map = slotAt(before, mount);
    const isOption =
      map &&
      slotsDownTo(map)
        .slice(0, -1)
        .every(({ shape }) => shape.type.name === 'group');
    return isOption && map.children ? ({ form: 'tree', kind: 'default', name: 'default', mount, tree } as const) : [];
  });
  return { layers, faults: [], lookups: [] };
}

/**
 * If all problems of `failed` lie in isolated entries, the outcome with those entries as `before` has them. Otherwise
 * `failed` itself. It asks for no source that `failed` or `before` did not.
 */
export function withBadEntriesHeld(failed: Outcome, before: Outcome, more?: Pick<Earlier, 'formerSecrets'>): Outcome {
  const { plan, readings } = failed;
  const previous = before.resolution;
  const held: Held = new Map();
  const faults: Fault[] = [];
  const errorOf = (all: readonly Fault[]): ConfigError => configError(all, plan.model.definition.name, plan.catalog);
  const pathOf = ({
    path,
    origin: { name } = { name: '' },
  }: Pick<Fault, 'path'> & { origin?: { name: string } }): string | undefined =>
    path ?? pathOfFile(previous.root, failed.lookups.find((lookup) => lookup.name === name) ?? { name });
  function entriesOf(fault: Fault, root: Slot): ReturnType<typeof entriesAt> {
    const path = pathOf(fault);
    return path === undefined ? undefined : (entriesAt(root, path) ?? entriesAt(previous.root, path));
  }

  let outcome = failed;
  // An entry's problem may hide another's: nothing is called missing while a file cannot be read.
  while (outcome.resolution.problems.length > 0) {
    const { problems, root } = outcome.resolution;
    const count = faults.length;
    for (const fault of problems) {
      const { map, keys = [] } = entriesOf(fault, root) ?? {};
      // What stops the change may have come to light only now.
      if (!map)
        return outcome === failed ? failed : { ...failed, error: errorOf([...problems, ...faults.slice(0, count)]) };
      const id = JSON.stringify(keysOfSlot(map));
      const isNew = faults.length > count || keys.some((key) => !held.get(id)?.has(key));
      held.set(
        id,
        keys.reduce((all, key) => all.add(key), held.get(id) ?? new Set<string>()),
      );
      if (isNew) faults.push({ ...fault, path: pathOf(fault) });
    }
    if (faults.length === count) return failed;

    const isHeld = (fault: Fault): boolean => {
      const { map, keys = [] } = entriesOf(fault, root) ?? {};
      return !!map && keys.some((key) => held.get(JSON.stringify(keysOfSlot(map)))?.has(key));
    };
    const own = readings.own.map((one) => ({ ...one, faults: one.faults.filter((fault) => !isHeld(fault)) }));
    const extensions = [...(plan.extensions ?? []), holding(held, previous.root)];
    const rest = { own: [...own, emptyMaps(held, previous.root)], further: readings.further };
    outcome = resolvePlan({ ...plan, extensions }, rest, previous, {
      ...more,
      attempt: outcome.resolution,
    });
    if (outcome.unread.length > 0) return failed;
  }
  if (outcome === failed) return failed;

  // A bad entry may be mended by its store.
  const wanted = new Map([...failed.wanted, ...outcome.wanted]);
  const entries = [...held].flatMap(([map, keys]) => Array.from(keys, (key) => map + key));
  const heldBack = { faults, entries, error: errorOf(faults) };
  return { ...outcome, plan, readings, wanted, heldBack };
}
