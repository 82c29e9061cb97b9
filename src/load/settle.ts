// From the readings of a plan's sources to a snapshot or an error. `load`, `watch` and `run` all end here.
import { file } from '../../sources/file/file.js';
import { placeAt } from '../../sources/file/places.js';
import { currentProcess } from '../../sources/host.js';
import type { Fault, Layer, Reading, Source } from '../../sources/source.js';
import { configError, type ConfigError } from '../report/problems.js';
import type { Resolution } from '../resolve/resolution.js';
import { begin, resolve, type Request, type Result } from '../resolve/resolve.js';
import { winnerOf } from '../resolve/slot.js';
import { say } from '../resolve/words.js';
import { optionsOf } from '../schema/model.js';
import { heededVariables } from '../schema/variables.js';
import { diskOf } from './disk.js';
import type { Plan } from './plan.js';
import { reportOf, type Outcome } from './snapshot.js';

export interface Settled extends Outcome {
  /** Every problem, if there is one. Without it, `snapshotOf` gives the snapshot. */
  readonly error: ConfigError | undefined;
  /** Tells the sources that their readings are in use. */
  accept(): void;
}

/** Two of one `identity` read alike. */
type GroupFile = Source & { readonly identity: string };

function requestOf(plan: Plan, readings: readonly Reading[], faults?: readonly Fault[], previous?: Result): Request {
  const { model, command, context, inputs, catalog } = plan;
  const { env, limits } = context;
  const layers = readings.flatMap((reading) => reading.layers);
  return {
    model,
    command,
    layers,
    faults,
    environment: (name) => (Object.hasOwn(env, name) ? env[name] : undefined),
    steering: heededVariables(model, context.names.controls),
    expand: inputs.expand,
    strict: inputs.strict,
    limits,
    disk: diskOf(context),
    catalog,
    file: () => fileToSuggest(plan, layers),
    previous,
  };
}

/** The file that the option at `path` names for its group, if it has a value. */
function fileNamedBy(run: Resolution, path: readonly string[], { context }: Plan): GroupFile | undefined {
  const slot = run.fill(path.reduce((group, key) => run.open(group).children!.get(key)!, run.root));
  if (slot.state !== 'done' || typeof slot.value !== 'string') return undefined;
  const optional = winnerOf(slot)?.layer.kind === 'default';
  const source = file(placeAt(slot.value, 'file', context).name, { mount: path.slice(0, -1), optional });
  return { ...source, identity: JSON.stringify([path, source.name, optional]) };
}

/** The files that the `groupFile` options name, given the plan's own readings. */
export function groupFiles(plan: Plan, readings: readonly Reading[]): GroupFile[] {
  const naming = optionsOf(plan.command).filter(({ settings }) => settings.groupFile);
  if (naming.length === 0) return [];
  const run = begin(requestOf(plan, readings));
  return naming.flatMap(({ path }) => fileNamedBy(run, path, plan) ?? []);
}

function profileFaults({ context: { profile }, profileOrigin }: Plan, readings: readonly Reading[]): Fault[] {
  if (!profile || readings.some(({ lookups }) => lookups.some(({ forProfile, found }) => forProfile && found)))
    return [];
  return [{ code: 'unknown-profile', says: say('check.unknown-profile', { profile }), origin: profileOrigin }];
}

/** The file in which a missing option could be set. */
function fileToSuggest({ context }: Plan, layers: readonly Layer[]): string | undefined {
  const main = layers.findLast(
    (layer) => layer.kind === 'file' && layer.form === 'tree' && !layer.mount && !layer.secret,
  );
  return main?.name ?? ('--config' in context.names.controls ? `${context.names.program}.yaml` : undefined);
}

/**
 * `own` has one reading for each of the plan's sources, and `ofGroups` one for each of its `groupFiles`.
 * `previous` is the result of the snapshot in use, under `watch`.
 */
export function settle(
  plan: Plan,
  own: readonly Reading[],
  ofGroups: readonly Reading[] = [],
  previous?: Result,
): Settled {
  const readings = own.toSpliced(plan.sources[0]?.kind === 'default' ? 1 : 0, 0, ...ofGroups);
  // What was typed comes first, as the likeliest cause and the one that decides the exit code.
  const typedFirst = readings.toSorted((a, b) => Number(!a.commandLine) - Number(!b.commandLine));
  const faults = plan.faults.concat(
    typedFirst.flatMap((reading) => reading.faults),
    profileFaults(plan, readings),
  );
  const result = resolve(requestOf(plan, readings, faults, previous));
  const lost = result.problems.find(({ code }) => code === 'unknown-command');
  const problems = lost ? [lost] : result.problems;
  return {
    plan,
    result,
    lookups: readings.flatMap((reading) => reading.lookups),
    error: problems.length > 0 ? configError(problems, plan.model.definition.name, plan.catalog) : undefined,
    accept: () => readings.forEach((reading) => reading.onAccepted?.()),
  };
}

/** Writes the debug report, if the plan asks for one. */
export function writeDebugReport(outcome: Outcome, stream?: { write(text: string): unknown }): void {
  const { plan } = outcome;
  if (plan.debug) (stream ?? currentProcess()?.stderr)?.write(`${reportOf(outcome, { format: plan.debug })}\n`);
}
