// What a change does to each profile or container: the runs before it against the runs after it.
import type { Origin } from '../../sources/contract/source.js';
import { isPlainObject } from '../../sources/contract/tree.js';
import { MASK } from '../../sources/text/url-password.js';
import type { Change } from '../live/index.js';
import { keysOf } from '../report/path.js';
import { jsonText } from '../report/text.js';
import { originOf } from '../resolve/state/candidate.js';
import { holdsSecret } from '../resolve/state/secret-flow.js';
import { labelOf, winnerOf, type Slot } from '../resolve/state/slot.js';
import type { Resolution } from '../resolve/state/state.js';
import { isGroup } from '../schema/types/structures.js';
import { mapMembers } from '../secrets/mask.js';
import { differences, INVALID, UNKNOWN, type Side } from './differences.js';
import { distinct, gathered, type Reach } from './findings.js';
import { maskerOf } from './masks.js';
import type { Need, Run } from './runs.js';
import { isComputed, writtenOf } from './written.js';

export interface Difference extends Change {
  /** Where the value comes from now, and where it came from. */
  readonly origin?: Origin;
  readonly oldOrigin?: Origin;
  /** A running program does not take it on: the option has `reload: false`, or a variable or flag sets it. */
  readonly needsRestart: boolean;
}

/** What changes in one profile or container. */
export interface Effect extends Pick<Run, 'profile' | 'container'> {
  /** Whether it exists on one side only. */
  readonly status?: 'new' | 'removed';
  readonly commands: readonly string[];
  readonly changes: readonly (Difference & Pick<Reach, 'commands'>)[];
  /** What it needs from the environment now, and did not before. */
  readonly needs: readonly (Need & Pick<Reach, 'commands'>)[];
}

/** The runs of one side. `move` turns a path in its copy of the repository into that of the working tree. */
export interface Version {
  readonly runs: readonly Run[];
  /** The profiles that it has itself, if it was also run under the other side's. */
  readonly profiles?: readonly string[];
  readonly move?: (text: string) => string;
}

function moved(value: unknown, move: Version['move']): unknown {
  if (!move) return value;
  if (typeof value === 'string') return move(value);
  return Array.isArray(value) || isPlainObject(value) ? mapMembers(value, (member) => moved(member, move)) : value;
}

/** A value that is not at hand is compared by how it is written, so that another reference or ciphertext is a change. */
function sideOf(resolution: Resolution | undefined, move: Version['move'], slot = resolution?.root): Side {
  if (!slot || slot.status === 'disabled') return { value: undefined, shown: undefined };
  if (slot.status === 'done') return { value: moved(slot.value, move), shown: moved(slot.shown, move) };
  if (slot.children && !slot.isList && !slot.secret) {
    const parts = [...slot.children].map(([key, child]) => [key, sideOf(resolution, move, child)] as const);
    const part = (which: keyof Side): object =>
      Object.fromEntries(parts.filter(([, side]) => side.value !== undefined).map(([key, side]) => [key, side[which]]));
    return { value: part('value'), shown: part('shown') };
  }
  const parts = writtenOf(slot, resolution!);
  if (parts.length === 0) return { value: undefined, shown: undefined };
  const word = slot.status === 'failed' ? INVALID : UNKNOWN;
  const written = moved(jsonText(parts), move) as string;
  return { value: `${word} ${written}`, shown: slot.secret || holdsSecret(slot.shape) ? MASK : word };
}

/** The slots from the root down to `path`, as far as they go. */
function slotsTo(run: Run | undefined, path: string): Slot[] {
  const slots = run ? [run.outcome.resolution.root] : [];
  for (const key of keysOf(path)) {
    const child = slots.at(-1)?.children?.get(key);
    if (!child) break;
    slots.push(child);
  }
  return slots;
}

function originIn(slots: readonly Slot[], value: unknown): Origin | undefined {
  const slot = slots.at(-1);
  const winner =
    slot && value !== undefined && !isGroup(slot.shape) ? (winnerOf(slot) ?? slot.given.at(-1)) : undefined;
  return winner && originOf(winner);
}

/** A side with no values, and an empty group, are nothing that a person would call a change. */
const isNothing = (value: unknown): boolean =>
  value === undefined || (isPlainObject(value) && Object.keys(value).length === 0);

function differencesOf(
  old: Run | undefined,
  now: Run | undefined,
  move: Version['move'],
  mask: ((change: Change) => Change) | undefined,
): Difference[] {
  const [before, after] = [sideOf(old?.outcome.resolution, move), sideOf(now?.outcome.resolution, undefined)];
  const changes = differences(before, after, !mask).filter(
    ({ from, to }) => !(isNothing(from) && isNothing(to)) || (from && to),
  );
  return changes.map((change) => {
    const [oldSlots, slots] = [slotsTo(old, change.path), slotsTo(now, change.path)];
    const [oldOrigin, origin] = [originIn(oldSlots, change.from), originIn(slots, change.to)];
    const isFixed = [...slots, ...oldSlots].some(({ shape }) => shape.settings.reload === false);
    const isOfProcess = [origin, oldOrigin].some((one) => one?.kind === 'env' || one?.kind === 'flag');
    const was = oldOrigin && move ? { ...oldOrigin, name: move(oldOrigin.name) } : oldOrigin;
    return {
      ...(mask?.(change) ?? change),
      origin,
      oldOrigin: was,
      needsRestart: !!old && !!now && (isFixed || isOfProcess),
    };
  });
}

/** What is not at hand is compared by its name, so that a move to another Secret is a change. */
function unseenChanges(old: Run | undefined, now: Run | undefined): Difference[] {
  if (!old || !now) return [];
  return Object.keys({ ...old.unseen, ...now.unseen }).flatMap((path) => {
    const [from, to] = [old.unseen[path], now.unseen[path]];
    return from === to ? [] : { path, from, to, needsRestart: true };
  });
}

/** The options whose default is computed from an unknown value. Only the text of its function can be compared. */
export function computedPaths({ runs }: Version): string[] {
  const paths = new Set<string>();
  function visit(slot: Slot): void {
    if (isComputed(slot)) paths.add(labelOf(slot));
    if (slot.status !== 'done') slot.children?.forEach(visit);
  }
  for (const { outcome } of runs) visit(outcome.resolution.root);
  return [...paths];
}

function byRow(runs: readonly Run[]): Map<string, Map<string, Run>> {
  const rows = new Map<string, Map<string, Run>>();
  for (const run of runs) {
    const row = JSON.stringify([run.profile, run.container]);
    rows.set(row, (rows.get(row) ?? new Map()).set(run.command, run));
  }
  return rows;
}

/** A command that one side lacks is compared with the nearest one above it, so that only its own options differ. */
function nearest(runs: ReadonlyMap<string, Run> | undefined, command: string): Run | undefined {
  const above = command && nearest(runs, command.replace(/ ?\S+$/, ''));
  return runs?.get(command) ?? (above || runs?.values().next().value);
}

const commandsIn = (pairs: readonly { command: string }[]): Pick<Reach, 'commands'> => ({
  commands: distinct(pairs.map(({ command }) => command)),
});

/** The profiles and containers in which something changes. */
export function effectsOf(before: Version, after: Version, showSecrets = false): Effect[] {
  const [oldRows, rows] = [byRow(before.runs), byRow(after.runs)];
  const mask = showSecrets ? undefined : maskerOf([...before.runs, ...after.runs]);
  const effects = [...new Set([...rows.keys(), ...oldRows.keys()])].map((row): Effect => {
    const [olds, nows] = [oldRows.get(row), rows.get(row)];
    const { profile, container } = (nows ?? olds)!.values().next().value!;
    const commands = [...new Set([...(nows?.keys() ?? []), ...(olds?.keys() ?? [])])];
    const pairs = commands.map((command) => ({ command, old: nearest(olds, command), now: nearest(nows, command) }));
    const changes = gathered(
      pairs,
      commandsIn,
      ({ old, now }) => [...differencesOf(old, now, before.move, mask), ...unseenChanges(old, now)],
      ({ path, from, to, origin }) => jsonText([path, from, to, origin]),
    );
    const needs = gathered(
      pairs,
      commandsIn,
      ({ old, now }) =>
        now?.needs.filter((need) => !old?.needs.some(({ variable }) => variable === need.variable)) ?? [],
      ({ variable }) => variable,
    );
    const lacks = ({ profiles }: Version, runs: unknown): boolean =>
      !runs || (profile !== undefined && profiles?.includes(profile) === false);
    const status = lacks(before, olds) ? 'new' : lacks(after, nows) ? 'removed' : undefined;
    return { profile, container, status, commands, changes, needs };
  });
  return effects.filter(({ changes, needs }) => changes.length + needs.length > 0);
}
