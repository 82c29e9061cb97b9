// Layers in, values or problems out. It is synchronous and does no I/O: the disk is asked only through `request.disk`.
import { DEFAULT_LIMITS, type Limits } from '../../sources/contract/limits.js';
import type { Fault, Layer } from '../../sources/contract/source.js';
import type { Tree } from '../../sources/contract/tree.js';
import { DEFAULTS_LAYER } from '../../sources/program/defaults.js';
import { spell, type Catalog } from '../../sources/text/phrase.js';
import { newExpansion, type ExpandOptions } from '../expand/evaluate.js';
import { isFatal, type Strictness } from '../report/codes.js';
import type { CommandModel, Model } from '../schema/model.js';
import type { Disk, Shape } from '../schema/option-type.js';
import { ANY } from '../schema/types/structures.js';
import { scrub } from '../secrets/mask.js';
import { bindTree, warnOfLoneValues } from './bind/bind-tree.js';
import { bindVariables } from './bind/bind-variables.js';
import { checkCommand, checkOptions } from './check/check-options.js';
import type { Checks } from './check/check-together.js';
import type { WaysIn } from './check/hints.js';
import { inWrittenOrder, sortFaults } from './check/sort-faults.js';
import { fillAll } from './decode/fill-all.js';
import { fillSlot } from './decode/fill-slot.js';
import { openSlot } from './merge/open-slot.js';
import { candidateOf } from './state/candidate.js';
import { findSecrets } from './state/secret-flow.js';
import { secretTexts } from './state/secret-texts.js';
import { LASTS, newSlot, type Slot } from './state/slot.js';
import type { BindState, Extension, Resolution, ResolverState } from './state/state.js';
import { collectVariables, type VariableLookup } from './state/variables.js';

/** What a resolution may build on. */
export interface Earlier {
  /** That of the snapshot in use, whose unchanged parts and `reload: false` values are kept. */
  readonly previous?: Resolution;
  /** An earlier try at the same readings, which lacked something. What it finished is not done twice. */
  readonly attempt?: Resolution;
  /** That of another profile or command, which a preflight has finished with. */
  readonly similar?: Resolution;
  /** Secrets that are no longer in use, but are still to be masked in problems. */
  readonly formerSecrets?: () => Iterable<string>;
}

export interface Request extends Earlier {
  readonly model: Model;
  readonly command: CommandModel;
  /** Lowest first. */
  readonly layers: readonly Layer[];
  /** What the sources found wrong. */
  readonly faults?: readonly Fault[];
  /** The variables that placeholders see if no layer is the environment. */
  readonly environment?: VariableLookup;
  /** The variables that steer this load, and so set no key. */
  readonly steering?: readonly string[];
  readonly expand?: boolean | ExpandOptions;
  readonly strict?: Strictness;
  readonly limits: Limits;
  readonly disk?: Disk;
  readonly catalog?: Catalog;
  readonly waysIn?: () => WaysIn;
  readonly extensions?: readonly Extension[];
}

/** A store that changes one key gives a new layer with mostly the same trees. Their candidates must stay the same too. */
function layerAsBefore(layer: Layer, before: Layer | undefined): Layer {
  if (layer.form !== 'tree' || before?.form !== 'tree' || layer.source) return layer;
  const traits = ['kind', 'name', 'source', 'folder', 'literal', 'secret', 'hides'] as const;
  return traits.every((trait) => layer[trait] === before[trait]) ? before : layer;
}

/** Binds every layer to the options of the running command. No value is made yet. */
function bindAll(
  request: Request,
  before: readonly Layer[] | undefined,
): BindState & { readonly layers: readonly Layer[] } {
  const { model, command, limits, extensions = [], steering = [] } = request;
  const given = request.layers.map((one) => extensions.reduce((layer, next) => next.layer?.(layer) ?? layer, one));
  const layers = given.map((layer, rank) => layerAsBefore(layer, before?.[rank]));
  const root = Object.assign(newSlot(undefined, '', model.open ? ANY : command.scope, []), { bound: [] });
  const variables = collectVariables(layers, request.environment);
  const state = {
    model,
    command,
    limits,
    root,
    layers,
    variables,
    steering,
    unused: [],
    faults: [],
    secrets: new Set<string>(),
    faultCounts: new Map(),
  };
  if (model.open) root.given.push(candidateOf({ kind: 'table', entries: [], at: -1 }, DEFAULTS_LAYER, -1));
  given.forEach((layer, rank) => {
    if (layer.form === 'tree') bindTree(state, layer, layers[rank]!, rank);
    else if (layer.form === 'variables') bindVariables(state, layer, rank);
  });
  if (model.open) warnOfLoneValues(state);
  findSecrets(state);
  return state;
}

/** The bound layers, with all that is needed to make their values on demand. */
export function begin(request: Request): ResolverState & Pick<BindState, 'unused'> {
  const { previous, attempt, limits, disk, extensions = [], expand = true } = request;
  const earlier = attempt ?? previous ?? request.similar;
  const bound = bindAll(request, earlier?.layers);
  const defaults = { layer: DEFAULTS_LAYER, rank: bound.layers.findIndex(({ form }) => form === 'defaults') };
  const state: ReturnType<typeof begin> = Object.assign(bound, {
    extensions,
    defaults,
    disk,
    expansion: expand ? newExpansion(expand === true ? {} : expand, limits) : undefined,
    earlier:
      earlier?.defaults.rank === defaults.rank
        ? { root: earlier.root, mustLast: attempt ? LASTS.oneLoad : LASTS.always }
        : undefined,
    previous: previous?.root,
    chain: [],
    skipped: [],
    waiting: [],
    fill: (slot: Slot) => fillSlot(state, slot),
    open: (slot: Slot) => openSlot(state, slot),
  });
  return state;
}

function check(state: ResolverState, request: Request): void {
  const { faults = [], strict, catalog, waysIn = () => ({ flags: true, variables: true, file: undefined }) } = request;
  // An option that a broken file or a mistyped flag was meant to set is not also reported as missing.
  const failures = faults.filter((fault) => isFatal(fault));
  const hasSourceFailed = failures.some(({ code }) => code !== 'bad-argument');
  const isExcused = (path: string): boolean => hasSourceFailed || failures.some((fault) => fault.path === path);
  const checks: Checks = { waysIn, catalog, hasSourceFailed, isExcused };
  if (!state.model.open) checkOptions(state, state.root, checks);
  checkCommand(state, () => failures.length === 0 && !state.faults.some(({ fault }) => isFatal(fault, strict)), checks);
}

function conclude(state: ReturnType<typeof begin>, { faults = [], strict, formerSecrets }: Request): Resolution {
  const { model, root, secrets, defaults, layers, waiting, unused, skipped } = state;
  const needsRestart = waiting.map(({ path }) => path);
  const sorted = sortFaults(state, faults, strict, formerSecrets);
  return { model, root, secrets, defaults, layers, waiting, needsRestart, unused, skipped, ...sorted };
}

export function resolve(request: Request): Resolution {
  const state = begin(request);
  fillAll(state, request.layers);
  inWrittenOrder(state.faults.splice(0)).forEach((ranked) => state.faults.push(ranked));
  check(state, request);
  return conclude(state, request);
}

/** Makes only the options at `paths` and what they read, and checks nothing. */
export function resolveOnly(request: Request, paths: readonly (readonly string[])[]): Resolution {
  const state = begin(request);
  for (const path of paths) state.fill(path.reduce((group, key) => state.open(group).children!.get(key)!, state.root));
  return conclude(state, request);
}

/** What is wrong with `tree` as a value of `shape`, in English and with no secret. The words call the value `name`. */
export function refusalOf(model: Model, shape: Shape, name: string, tree: Tree): string | undefined {
  const state = begin({ model, command: model.root, layers: [], limits: DEFAULT_LIMITS, expand: false });
  const slot = state.fill(newSlot(state.root, name, shape, [candidateOf(tree, DEFAULTS_LAYER, 0)]));
  const fault = state.faults.find((ranked) => isFatal(ranked.fault, true))?.fault;
  return fault && scrub(spell(fault.says), secretTexts(state, slot));
}
