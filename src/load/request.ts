// What the resolver is told of a plan.
import { variableIn } from '../../sources/contract/host.js';
import type { Fault, Layer, Reading } from '../../sources/contract/source.js';
import { stackedFaults, stackedLayers } from '../../sources/file/read-file.js';
import type { WaysIn } from '../resolve/check/hints.js';
import { refuseCiphertext } from '../resolve/extensions/ciphertext.js';
import { definitionSchema } from '../resolve/extensions/definition-schema.js';
import * as late from '../resolve/extensions/late.js';
import type { Request } from '../resolve/resolve.js';
import type { Extension } from '../resolve/state/state.js';
import { heededVariables } from '../schema/variables.js';
import { diskOf } from './disk.js';
import type { Ask } from './further.js';
import type { Plan } from './plan.js';
import { profileFaults } from './profiles.js';

/** The optional parts that a plan asks for. Of two that would stop a value, the earlier does. */
function extensionsOf(plan: Plan, ask: Ask): Extension[] {
  const { model, inputs, context } = plan;
  return [
    context.confinement && late.confine.confineTo(context.confinement),
    ...(plan.extensions ?? []),
    refuseCiphertext,
    inputs.references && late.references.readReferences(inputs.references, context, ask),
    inputs.empty && late.emptyUnset.emptyIsUnset,
    model.definition.schema && definitionSchema(model.definition.schema),
  ].filter((extension) => extension !== undefined);
}

function waysInOf({ model, sources, context: { names, argvOwner } }: Plan, layers: readonly Layer[]): WaysIn {
  const main = layers.findLast(
    ({ kind, secret, ...layer }) => kind === 'file' && layer.form === 'tree' && !layer.mount && !secret,
  );
  // Another library's layout reads only the variables that the definition itself names.
  const isLayout = !sources.some(({ kind }) => kind === 'env' || kind === 'dotenv');
  const hasVariables = !isLayout || layers.some(({ form }) => form === 'variables');
  return {
    flags: argvOwner === undefined && sources.some(({ kind }) => kind === 'flag'),
    variables: ({ settings }) =>
      hasVariables && (!isLayout || (settings.env ?? model.definition.envPrefix) !== undefined),
    file: main?.name ?? ('--config' in names.controls ? `${names.program}.yaml` : undefined),
  };
}

/** What was typed comes first, as the likeliest cause and the one that decides the exit code. */
function faultsOf(plan: Plan, readings: readonly Reading[]): Fault[] {
  const typedFirst = readings.toSorted((a, b) => Number(!a.commandLine) - Number(!b.commandLine));
  return plan.faults.concat(stackedFaults(typedFirst), profileFaults(plan, readings), plan.model.warnings);
}

/** What is the same in each request of a plan. */
const fixed = new WeakMap<Plan, Pick<Request, 'steering' | 'disk'>>();

/** `readings` are those to merge, lowest first. */
export function requestOf(plan: Plan, readings: readonly Reading[], ask: Ask): Request {
  const { model, command, context, inputs, catalog } = plan;
  const layers = stackedLayers(readings);
  if (!fixed.has(plan))
    fixed.set(plan, { steering: heededVariables(model, context.names.controls), disk: diskOf(context) });
  const { steering, disk } = fixed.get(plan)!;
  return {
    model,
    command,
    layers,
    faults: faultsOf(plan, readings),
    environment: (name) => variableIn(context.env, name),
    steering,
    expand: inputs.expand,
    strict: inputs.strict,
    limits: context.limits,
    disk,
    catalog,
    waysIn: () => waysInOf(plan, layers),
    extensions: extensionsOf(plan, ask),
  };
}
