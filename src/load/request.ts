// What the resolver is told of a plan.
import { variableIn } from '../../sources/contract/host.js';
import type { Layer, Reading } from '../../sources/contract/source.js';
import type { Request } from '../resolve/resolve.js';
import { heededVariables } from '../schema/variables.js';
import { diskOf } from './disk.js';
import type { Ask, Plan } from './plan.js';
import { referencesOf } from './references.js';

export function requestOf(plan: Plan, readings: readonly Reading[], ask: Ask): Request {
  const { model, command, context, inputs, catalog } = plan;
  const { env, limits } = context;
  const layers = readings.flatMap((reading) => reading.layers);
  return {
    model,
    command,
    layers,
    environment: (name) => variableIn(env, name),
    steering: heededVariables(model, context.names.controls),
    expand: inputs.expand,
    references: referencesOf(plan, ask),
    confinement: context.confinement,
    empty: inputs.empty,
    strict: inputs.strict,
    limits,
    disk: diskOf(context),
    catalog,
    file: () => fileToSuggest(plan, layers),
  };
}

/** The file in which a missing option could be set. */
function fileToSuggest({ context }: Plan, layers: readonly Layer[]): string | undefined {
  const main = layers.findLast(
    (layer) => layer.kind === 'file' && layer.form === 'tree' && !layer.mount && !layer.secret,
  );
  return main?.name ?? ('--config' in context.names.controls ? `${context.names.program}.yaml` : undefined);
}
