// `isolate` on a map: under `watch`, an entry with a problem stays as it was, and the rest of the change applies.
import type { Fault, Reading } from '../../sources/contract/source.js';
import { keysOf } from '../report/path.js';
import { configError } from '../report/problems.js';
import type { Earlier } from '../resolve/resolve.js';
import { keysOfSlot, labelOf, lastsOnly, slotAt, slotsDownTo, type Slot } from '../resolve/state/slot.js';
import type { Extension } from '../resolve/state/state.js';
import { resolvePlan, type Outcome } from './outcome.js';

/** The keys of the entries to hold back, by the path of their map as JSON. */
type Held = Map<string, Set<string>>;

/** The outermost isolated entries that a path lies in. There are several if the keys of their map are masked. */
function entriesAt(root: Slot, path: string): { map: Slot; keys: string[] } | undefined {
  let slot: Slot | undefined = root;
  for (const key of keysOf(path)) {
    if (slot?.shape.settings.isolate)
      return { map: slot, keys: slot.secret ? [...(slot.children?.keys() ?? [])] : [key] };
    slot = slot?.children?.get(key);
  }
  return undefined;
}

/** The path of the one entry that a file gave, for a fault of that file as a whole. */
function pathOfFile(slot: Slot, name: string | undefined): string | undefined {
  const children = [...(slot.children?.values() ?? [])];
  if (!slot.shape.settings.isolate)
    return children.reduce<string | undefined>((found, child) => found ?? pathOfFile(child, name), undefined);
  const [entry, other] = children.filter(({ given }) =>
    given.some(({ layer }) => layer.name === name && 'mount' in layer && layer.mount),
  );
  return entry && !other ? labelOf(entry) : undefined;
}

/** Puts the entries of `before` in the place of those that are held. One that is new stays out. */
const holding = (held: Held, before: Slot): Extension => ({
  opened(_, map) {
    const path = keysOfSlot(map);
    for (const key of (map.shape.settings.isolate && held.get(JSON.stringify(path))) || []) {
      const old = slotAt(before, [...path, key]);
      if (old) map.children!.set(key, Object.assign(old, { parent: map }));
      else map.children!.delete(key);
      // It is not what its sources say, so the next reload must look at those again.
      lastsOnly(old);
      lastsOnly(map);
    }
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
  const entriesOf = ({ path, origin }: Fault, root: Slot): ReturnType<typeof entriesAt> => {
    const place = path ?? pathOfFile(previous.root, origin?.name);
    return place === undefined ? undefined : (entriesAt(root, place) ?? entriesAt(previous.root, place));
  };

  let outcome = failed;
  // An entry's problem may hide another's: nothing is called missing while a file cannot be read.
  while (outcome.resolution.problems.length > 0) {
    const { problems, root } = outcome.resolution;
    const count = faults.length;
    for (const fault of problems) {
      const { map, keys = [] } = entriesOf(fault, root) ?? {};
      if (!map) return failed;
      const id = JSON.stringify(keysOfSlot(map));
      const isNew = faults.length > count || keys.some((key) => !held.get(id)?.has(key));
      held.set(
        id,
        keys.reduce((all, key) => all.add(key), held.get(id) ?? new Set<string>()),
      );
      if (isNew) faults.push({ ...fault, path: fault.path ?? pathOfFile(previous.root, fault.origin?.name) });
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

  // A held entry may hold a lease, and a bad one may be mended by its store.
  const wanted = new Map([...before.wanted, ...failed.wanted, ...outcome.wanted]);
  const heldBack = { faults, error: configError(faults, plan.model.definition.name, plan.catalog) };
  return { ...outcome, plan, readings, wanted, heldBack };
}
