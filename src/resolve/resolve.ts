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
import { bindLayers } from './bind/bind-layers.js';
import { checkCommand, checkOptions } from './check/check-options.js';
import type { Checks } from './check/check-together.js';
import type { WaysIn } from './check/hints.js';
import { inWrittenOrder, sortFaults } from './check/sort-faults.js';
import { fillAll } from './decode/fill-all.js';
import { fillSlot } from './decode/fill-slot.js';
import { openSlot } from './merge/open-slot.js';
import { candidateOf } from './state/candidate.js';
import { secretTexts } from './state/secret-texts.js';
import { LASTS, newSlot } from './state/slot.js';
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

/** A resolution under way. */
type Begun = ResolverState & BindState & { bindings: Resolution['bindings'] };

/** Binds the layers, and sets up all that is needed to make their values on demand. */
function begin(request: Request): Begun {
  const { model, command, previous, attempt, limits, disk, extensions = [], steering = [], expand = true } = request;
  const earlier = attempt ?? previous ?? request.similar;
  const layers = request.layers.map((one) => extensions.reduce((layer, next) => next.layer?.(layer) ?? layer, one));
  const defaults = { layer: DEFAULTS_LAYER, rank: layers.findIndex(({ form }) => form === 'defaults') };
  const root = newSlot(undefined, '', model.open ? ANY : command.scope, []);
  root.bound = [];
  const mustLast = attempt ? LASTS.oneLoad : LASTS.always;
  const state: Begun = {
    // What it is given.
    model,
    command,
    limits,
    disk,
    extensions,
    steering,
    layers,
    defaults,
    variables: collectVariables(layers, request.environment),
    earlier: earlier?.defaults.rank === defaults.rank ? { root: earlier.root, mustLast } : undefined,
    previous: previous?.root,
    // What it works with.
    expansion: expand ? newExpansion(expand === true ? {} : expand, limits) : undefined,
    chain: [],
    fill: (slot) => fillSlot(state, slot),
    open: (slot) => openSlot(state, slot),
    // What it finds.
    root,
    bindings: [],
    secrets: new Set(),
    faults: [],
    faultCounts: new Map(),
    unused: [],
    skipped: [],
    waiting: [],
  };
  state.bindings = bindLayers(state, layers, earlier?.bindings);
  return state;
}

function check(state: ResolverState, request: Request): void {
  const {
    faults = [],
    strict,
    catalog,
    waysIn = () => ({ flags: true, variables: () => true, file: undefined }),
  } = request;
  // An option that a broken file or a mistyped flag was meant to set is not also reported as missing.
  const failures = faults.filter((fault) => isFatal(fault));
  const hasSourceFailed = failures.some(({ code }) => code !== 'bad-argument');
  const isExcused = (path: string): boolean => hasSourceFailed || failures.some((fault) => fault.path === path);
  const checks: Checks = { waysIn, catalog, ofSources: faults, hasSourceFailed, isExcused };
  if (!state.model.open) checkOptions(state, state.root, checks);
  checkCommand(state, () => failures.length === 0 && !state.faults.some(({ fault }) => isFatal(fault, strict)), checks);
}

function conclude(state: Begun, { faults = [], strict, formerSecrets }: Request): Resolution {
  const { model, root, secrets, defaults, layers, bindings, waiting, unused, skipped } = state;
  const needsRestart = waiting.map(({ path }) => path);
  const { problems, warnings } = sortFaults(state, faults, strict, formerSecrets);
  return {
    model,
    root,
    secrets,
    defaults,
    layers,
    bindings,
    waiting,
    needsRestart,
    unused,
    skipped,
    problems,
    warnings,
  };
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
