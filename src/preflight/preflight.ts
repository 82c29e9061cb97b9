// The runs that a command line asks for.
import type { Fault } from '../../sources/contract/source.js';
import { isFatal } from '../report/codes.js';
import { modelOf } from '../schema/model.js';
import type { Container } from './deployment/container.js';
import { chooseContainers, readContainers } from './deployment/containers.js';
import { readsMount, runContainer, type ContainerOptions } from './deployment/run-container.js';
import { mappedVariables } from './layout.js';
import { loadersOf, type Loader, type Program } from './loader.js';
import { findProfiles } from './profiles.js';
import { commandsOf, runProfile, type Run } from './runs.js';

export interface Request extends ContainerOptions {
  /** Every profile under every command, as far as `profile` and `command` leave that open. */
  readonly all?: boolean;
  /** The manifests, lowest first. */
  readonly deployment?: readonly string[];
  readonly container?: readonly string[];
}

export interface Preflight {
  readonly runs: readonly Run[];
  /** What is wrong with the manifests as wholes. */
  readonly faults: readonly Fault[];
}

function containersOf(
  program: Program,
  request: Request,
  loaderFor: (container?: Container) => Loader,
  faults: Fault[],
): readonly Container[] {
  const { deployment = [], container = [] } = request;
  if (deployment.length === 0) return [];
  const all = readContainers(deployment, program.repository, faults);
  // A ConfigMap of a file that was not read would pass for one that is not at hand.
  if (faults.some((fault) => isFatal(fault))) return [];
  const reader = {
    model: modelOf(program.config),
    mapped: mappedVariables(loaderFor()),
    readsMount: (one: Container) => readsMount(loaderFor(one), one),
  };
  return chooseContainers(deployment, all, container, reader, faults);
}

/** With `all`, it runs `profiles`, or else the repository's own. */
export function preflight(program: Program, request: Request, profiles?: readonly string[]): Preflight {
  const { all, deployment, profile, command } = request;
  const faults: Fault[] = [];
  const runs: Run[] = [];
  const loaderFor = loadersOf(program);
  const loader = loaderFor();
  if (all || !deployment) {
    const names = all && profile === undefined ? new Set(profiles ?? findProfiles(program, loader)) : [profile ?? ''];
    const commands = all && command === undefined ? commandsOf(modelOf(program.config)) : undefined;
    runs.push(...[...names].flatMap((name) => runProfile(program, loader, name, commands)));
  }
  for (const container of containersOf(program, request, loaderFor, faults))
    runs.push(...runContainer(program, loaderFor(container), container, request));
  return { runs, faults: [...faults, ...(program.warnings ?? [])] };
}
