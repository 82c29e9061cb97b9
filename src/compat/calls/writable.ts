// The `set` of convict and nconf. Each value is one more layer over the snapshot's readings, which are resolved again.
import { currentProcess } from '../../../sources/contract/host.js';
import type { Fault, Reading, TreeLayer } from '../../../sources/contract/source.js';
import { isPlainObject, nestedAt, setOwn, treeOf } from '../../../sources/contract/tree.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { withBadEntriesHeld } from '../../load/isolate.js';
import { resolveReadings } from '../../load/load.js';
import type { Outcome } from '../../load/outcome.js';
import { outcomeOf, snapshotOf, type Snapshot } from '../../load/snapshot.js';
import { say } from '../../messages/compat.js';
import { say as sayOfLoad } from '../../messages/load.js';
import { childOf, keysOf, pathText } from '../../report/path.js';
import { configError, problemOf, type ConfigError } from '../../report/problems.js';
import type { Shape } from '../../schema/option-type.js';
import { ANY } from '../../schema/types/structures.js';
import { isContainer } from '../../secrets/mask.js';
import { copyOf, isIndex, startsWith, withValue } from '../data.js';

interface Write {
  readonly keys: readonly string[];
  readonly value: unknown;
}

/** The settings with all that was set. */
export interface Written {
  readonly snapshot: Snapshot;
  /** The snapshot's values, and the keys that were set though no option has them. */
  readonly values: unknown;
}

export const scopeOf = ({ plan }: Outcome): Shape => (plan.model.open ? ANY : plan.command.scope);

const at = (data: unknown, keys: readonly string[]): unknown => keys.reduce(childOf, data);

const isLookAlike = ({ type }: Shape, key: string): boolean =>
  type.form === 'object' && (type.fields.get(foldKey(key))?.key ?? key) !== key;

function shapeUnder({ type }: Shape, key: string): Shape {
  if (type.form === 'object') return type.fields.get(foldKey(key)) ?? ANY;
  return 'item' in type ? type.item : ANY;
}

/** `data` less each key that is only another spelling of an option's. To both libraries that is a key of its own. */
function withoutLookAlikes(shape: Shape, data: unknown): unknown {
  if (shape === ANY || !isPlainObject(data)) return data;
  const rest = {};
  for (const [key, member] of Object.entries(data))
    if (!isLookAlike(shape, key)) setOwn(rest, key, withoutLookAlikes(shapeUnder(shape, key), member));
  return rest;
}

/** A layer cannot change a part of a list or of a JSON value, so there `keys` are cut short, and all of it is set. */
function settablePart(shape: Shape, data: unknown, [key, ...below]: readonly string[]): string[] {
  if (key === undefined || Array.isArray(data) || shape.type.name === 'json') return [];
  return [key, ...settablePart(shapeUnder(shape, key), childOf(data, key), below)];
}

/** A null beneath a table keeps it from being merged with what it replaces. */
function layersOf(keys: readonly string[], value: unknown): TreeLayer[] {
  return (isContainer(value) ? [null, value] : [value ?? null]).map((data) => {
    return { form: 'tree', kind: 'override', name: 'set()', tree: nestedAt(keys, treeOf(data)), literal: true };
  });
}

/** `values` with the keys of `wanted` that no option has. Both libraries keep such a key, where the resolver drops it. */
function withUndeclared({ type }: Shape, values: unknown, wanted: unknown): unknown {
  if (type.form !== 'object' || !isPlainObject(values) || !isPlainObject(wanted)) return values;
  const all = { ...values };
  for (const [key, member] of Object.entries(wanted)) {
    const field = type.fields.get(foldKey(key));
    if (Object.hasOwn(values, key)) setOwn(all, key, withUndeclared(field ?? ANY, values[key], member));
    else if (field?.key !== key) setOwn(all, key, member);
  }
  return all;
}

const refusal = ({ plan }: Outcome, fault: Fault): ConfigError =>
  configError([fault], plan.model.definition.name, plan.catalog);

/** `base` with `writes` on top. It throws what a load would. What a watch holds back stays as it is in `inUse`. */
function resolveWith(base: Snapshot, writes: readonly Write[], inUse?: Outcome): Written {
  const { plan, readings, heldBack } = outcomeOf(base)!;
  const scope = scopeOf(outcomeOf(base)!);
  const wanted = writes.reduce<unknown>((data, { keys, value }) => withValue(data, keys, value), base.values);
  const declared = withoutLookAlikes(scope, wanted);
  const layers = writes
    .map(({ keys }) => settablePart(scope, wanted, keys))
    .filter((keys) => !keys.some((key, end) => isLookAlike(keys.slice(0, end).reduce(shapeUnder, scope), key)))
    .flatMap((keys) => layersOf(keys, at(declared, keys)));
  const reading: Reading = { layers, faults: [], lookups: [] };
  let outcome = resolveReadings(plan, { ...readings, own: [...readings.own, reading] }, inUse?.resolution);
  if (outcome.error && heldBack && inUse) outcome = withBadEntriesHeld(outcome, inUse);
  if (outcome.error) throw outcome.error;

  const snapshot = snapshotOf(outcome);
  let values = withUndeclared(scope, snapshot.values, wanted);
  for (const { keys, value } of writes.filter(({ keys }) => (at(wanted, keys) ?? null) === null)) {
    const path = pathText(keys);
    if ((at(values, keys) ?? null) !== null)
      throw refusal(outcome, {
        code: 'bad-value',
        says: say('compat.set-nothing', { path, value: String(value) }),
        path,
      });
    values = withValue(values, keys, value);
  }
  return { snapshot, values };
}

/** The writes that a new one at `keys` leaves. If it lies in what a text became, as `a,b` a list, that stands for the text. */
function writesBeside(keys: readonly string[], writes: readonly Write[], values: unknown): Write[] {
  return writes
    .filter((write) => !startsWith(write.keys, keys))
    .map((write) =>
      typeof write.value === 'string' && startsWith(keys, write.keys)
        ? { ...write, value: at(values, write.keys) }
        : write,
    );
}

/** Throws if the value at `keys` has been held back with the rest, which would lose it in silence. */
function refuseHeld(keys: readonly string[], next: Outcome, inUse: Outcome): void {
  const path = pathText(keys);
  const isOwn = (held: string): boolean => startsWith(keys, keysOf(held)) || startsWith(keysOf(held), keys);
  if (next.resolution.needsRestart.some(isOwn))
    throw refusal(inUse, { code: 'bad-value', says: say('compat.set-restart', { path }), path });
  const map = keys.findIndex((_, end) => keys.slice(0, end).reduce(shapeUnder, scopeOf(next)).settings.isolate);
  const entry = map < 0 ? keys : keys.slice(0, map + 1);
  if (next.heldBack?.faults.some((fault) => startsWith(keysOf(fault.path ?? ''), entry))) throw next.heldBack.error;
}

/** No caller is at fault when a reload does not fit what was set, so it is told as a warning. */
function tellOutdated({ plan }: Outcome, { problems }: ConfigError): void {
  const says = say('compat.set-outdated', { reason: problems[0]!.message });
  const warning = problemOf({ code: 'check-failed', says }, plan.catalog);
  if (plan.inputs.onWarning) plan.inputs.onWarning(warning);
  else currentProcess()?.emitWarning(warning.message, 'VarveWarning');
}

export interface Writable {
  now(): Written;
  /** It throws a `ConfigError`, and changes nothing, if the settings would be wrong with this value. */
  set(keys: readonly string[], value: unknown): void;
}

export function writable(current: () => Snapshot): Writable {
  let base = current();
  let writes: readonly Write[] = [];
  let written: Written = { snapshot: base, values: base.values };

  function now(): Written {
    if (current() === base) return written;
    base = current();
    if (writes.length === 0) return (written = { snapshot: base, values: base.values });
    const inUse = outcomeOf(written.snapshot)!;
    try {
      written = resolveWith(base, writes, inUse);
    } catch (error) {
      tellOutdated(inUse, error as ConfigError);
    }
    return written;
  }

  function set(keys: readonly string[], value: unknown): void {
    const { snapshot, values } = now();
    const inUse = outcomeOf(snapshot)!;
    const list = keys.findIndex((key, end) => Array.isArray(at(values, keys.slice(0, end))) && !isIndex(key));
    if (list >= 0) {
      const says = sayOfLoad('value.not-index', { path: pathText(keys.slice(0, list)) });
      throw refusal(inUse, { code: 'bad-value', says });
    }
    const more = [...writesBeside(keys, writes, values), { keys, value: copyOf(value) }];
    // With nothing held back it starts afresh, so that an option with `reload: false` can be set.
    const isHolding = inUse.resolution.needsRestart.length > 0 || inUse.heldBack !== undefined;
    const next = resolveWith(base, more, isHolding ? inUse : undefined);
    refuseHeld(keys, outcomeOf(next.snapshot)!, inUse);
    [writes, written] = [more, next];
  }
  return { now, set };
}
