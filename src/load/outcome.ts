// From the readings of a plan's sources to its values or its error. `load`, `watch` and `run` all end here.
import type { Fault, Lookup, Source } from '../../sources/contract/source.js';
import { configError, type ConfigError } from '../report/problems.js';
import { resolve, resolveOnly, type Earlier } from '../resolve/resolve.js';
import type { Resolution } from '../resolve/state/state.js';
import { groupFilePaths, groupFiles, type Ask, type Readings } from './further.js';
import type { Plan } from './plan.js';
import { requestOf } from './request.js';

/** How a load ended, with all that its snapshot is made from. */
export interface Outcome {
  readonly plan: Plan;
  readonly readings: Readings;
  readonly resolution: Resolution;
  /** The further sources that resolving asked for, by id. */
  readonly wanted: ReadonlyMap<string, Source>;
  /** Those of them that `readings` lacks. With any, this outcome is good only as the `attempt` of the next. */
  readonly unread: readonly (readonly [id: string, source: Source])[];
  readonly lookups: readonly Lookup[];
  /** Every problem, if there is one. Without it, `snapshotOf` gives the snapshot. */
  readonly error: ConfigError | undefined;
  /** Under `watch`: what is wrong with the entries that `isolate` has kept as they were. */
  readonly heldBack?: {
    readonly error: ConfigError;
    readonly faults: readonly Fault[];
    /** An id for each of them. */
    readonly entries: readonly string[];
  };
  /** Tells the sources that their readings are in use. */
  accept(): void;
}

function errorOf({ model, catalog }: Plan, { problems }: Resolution): ConfigError | undefined {
  const lost = problems.find(({ code }) => code === 'unknown-command');
  return problems.length > 0 ? configError(lost ? [lost] : problems, model.definition.name, catalog) : undefined;
}

/** `previous` is the resolution of the snapshot in use, under `watch`. */
export function resolvePlan(
  plan: Plan,
  readings: Readings,
  previous?: Resolution,
  more?: Omit<Earlier, 'previous'>,
): Outcome {
  const { own, further } = readings;
  const wanted = new Map<string, Source>();
  const ask: Ask = (id, source) => (wanted.set(id, source), further.get(id));
  const unread = (): [string, Source][] => [...wanted].filter(([id]) => !further.has(id));

  // The files of groups lie just over the defaults, so the options that name them are made before all others.
  const paths = groupFilePaths(plan.command);
  const naming = paths.length > 0 ? resolveOnly({ ...requestOf(plan, own, ask), previous }, paths) : undefined;
  const ofGroups = naming ? groupFiles(plan, naming.root, ask) : [];
  const stack = own.toSpliced(plan.sources[0]?.kind === 'default' ? 1 : 0, 0, ...ofGroups);
  const resolution =
    naming && unread().length > 0 ? naming : resolve(Object.assign(requestOf(plan, stack, ask), more, { previous }));

  const all =
    wanted.size === 0 ? stack : [...new Set([...stack, ...[...wanted.keys()].flatMap((id) => further.get(id) ?? [])])];
  const outcome: Outcome = {
    plan,
    readings,
    resolution,
    wanted,
    unread: unread(),
    lookups: all.flatMap((reading) => reading.lookups),
    error: undefined,
    accept: () => all.forEach((reading) => reading.onAccepted?.()),
  };
  if (resolution.problems.length === 0) return outcome;
  // Not on a good outcome: V8 keeps all that a getter's closure holds until its next full collection.
  let error: ConfigError | undefined;
  return Object.defineProperty(outcome, 'error', { get: () => (error ??= errorOf(plan, resolution)) });
}
