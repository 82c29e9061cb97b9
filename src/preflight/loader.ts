// The program's own load, with nothing of this machine in it. Its many loads share all that they can.
import { resolve } from 'node:path';
import type { Fault, Layer, Reading, Source } from '../../sources/contract/source.js';
import { reuseLayers } from '../../sources/contract/unchanged.js';
import { isLocalToLayout, type Found, type LayoutReading } from '../compat/library.js';
import { inputsOf, type Inputs } from '../load/inputs.js';
import { resolvePlan, type Outcome } from '../load/outcome.js';
import { planLoad, type Plan } from '../load/plan.js';
import { unknownValues, type UnknownOptions } from '../resolve/extensions/unknown.js';
import type { Resolution } from '../resolve/state/state.js';
import type { Config } from '../schema/definition.js';
import type { Container, Mount } from './deployment/container.js';
import { asSeen, notAsked, withSealedHidden, withUnrunHidden } from './readings.js';
import type { Repository } from './repository.js';
import { diskOf, viewOf, type View } from './view.js';

/** A definition in its repository. */
export interface Program {
  readonly config: Config;
  readonly repository: Repository;
  /** What the command line adds to the definition's own inputs. */
  inputs(profile: string | undefined): Inputs;
  /** What is in doubt about the definition itself. */
  readonly warnings?: readonly Fault[];
}

/** The steps of a load. */
export interface Loader {
  readonly view: View;
  plan(inputs: Inputs): Plan;
  /** The program's plan with no command line and no variable. */
  barePlan(profile?: string): Plan;
  /** `used` gets the mounts whose files were read. */
  read(source: Source, plan: Plan, used?: Set<Mount>): Reading;
  /** It reads the files that the values name too. */
  resolve(plan: Plan, own: readonly Reading[], used?: Set<Mount>): Outcome;
}

/** What the libraries of a layout read. */
export const foundIn = (readings: readonly Partial<LayoutReading>[]): Found[] =>
  readings.flatMap(({ found }) => [...(found?.values() ?? [])]);

/** A layout reads the variables that its library maps, and of the others only those that the definition asks for. */
function variablesUnder({ model, sources }: Plan, readings: readonly Reading[]): UnknownOptions['layout'] {
  const found = foundIn(readings);
  if (found.length === 0) return undefined;
  const readsOwn = model.definition.envPrefix !== undefined || sources.some(({ kind }) => kind === 'env');
  return (keys, { settings }, own) => [
    ...found.flatMap(({ variablesFor }) => variablesFor?.(keys) ?? []),
    ...(readsOwn || settings.env !== undefined ? own : []),
  ];
}

/** Gives the loader for a container's files, or with none for those that any clone of the repository has. */
export function loadersOf({ config, repository, inputs }: Program): (container?: Container) => Loader {
  const layout = planLoad(config, { ...inputs(undefined), argv: [], env: {} });
  const disk = diskOf(repository, (path) => isLocalToLayout(layout, path));
  const cwd = resolve(repository.cwd, inputsOf<Inputs>(config).cwd ?? '');
  // The resolver keeps what the last load made of the very same layers, and most of a load is like the one before.
  const lastLayers = new Map<string, readonly Layer[]>();
  let similar: Resolution | undefined;

  return (container) => {
    const view = viewOf(disk, container);

    function read(source: Source, { context }: Plan, used?: Set<Mount>): Reading {
      if (source.kind === 'remote' || source.async) return notAsked(source);
      const reading = withUnrunHidden(withSealedHidden(source.read(context) as Reading));
      if (source.kind !== 'file') return asSeen(reading, source, context, view, used);
      lastLayers.set(source.name, reuseLayers(lastLayers.get(source.name) ?? [], reading.layers));
      return asSeen({ ...reading, layers: lastLayers.get(source.name)! }, source, context, view, used);
    }

    function resolveAll(given: Plan, own: readonly Reading[], used?: Set<Mount>): Outcome {
      const extensions = [unknownValues({ cannotSee: view.cannotSee, layout: variablesUnder(given, own) })];
      const plan = { ...given, extensions };
      const further = new Map<string, Reading>();
      for (;;) {
        const outcome = resolvePlan(plan, { own, further }, undefined, { similar });
        if (outcome.unread.length === 0) return ((similar = outcome.resolution), outcome);
        for (const [id, source] of outcome.unread) further.set(id, read(source, plan, used));
      }
    }

    const plan = (given: Inputs): Plan => planLoad(config, { ...given, cwd, decrypt: false }, undefined, view.fs);
    const barePlan = (profile?: string): Plan => plan({ ...inputs(profile), argv: [], env: {} });
    return { view, plan, barePlan, read, resolve: resolveAll };
  };
}
