// Layers in, values or problems out. It is synchronous and does no I/O: the disk is asked only through `request.disk`.
import type { Limits } from '../../sources/contract/limits.js';
import type { Confinement, Fault, Layer } from '../../sources/contract/source.js';
import { DEFAULTS_LAYER } from '../../sources/program/defaults.js';
import type { Catalog } from '../../sources/text/phrase.js';
import { newExpansion, type ExpandOptions } from '../expand/evaluate.js';
import { isFatal } from '../report/codes.js';
import type { CommandModel, Model } from '../schema/model.js';
import type { Disk } from '../schema/option-type.js';
import { ANY } from '../schema/types/structures.js';
import { bindTree, warnOfLoneValues } from './bind/bind-tree.js';
import { bindVariables } from './bind/bind-variables.js';
import { checkCommand } from './check/check-command.js';
import { checkOptions } from './check/check-options.js';
import { inWrittenOrder, sortFaults } from './check/sort-faults.js';
import { fillAll } from './decode/fill-all.js';
import { fillSlot } from './decode/fill-slot.js';
import { openSlot } from './merge/open-slot.js';
import { ignoredPaths } from './merge/placeholders.js';
import { candidateOf } from './state/candidate.js';
import { findSecrets } from './state/secret-flow.js';
import { newSlot } from './state/slot.js';
import type { BindState, DecodeState, Dereference, MergeState, Resolution } from './state/state.js';
import { collectVariables, withoutEmptyVariables, type VariableLookup } from './state/variables.js';

export interface Request {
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
  /** The schemes of the program's references, and what they gave. */
  readonly references?: { readonly schemes: readonly string[]; readonly dereference: Dereference };
  readonly confinement?: Confinement;
  readonly empty?: 'unset';
  readonly takesCiphertext?: boolean;
  readonly strict?: boolean;
  readonly limits: Limits;
  readonly disk?: Disk;
  readonly catalog?: Catalog;
  /** The config file to suggest for a missing option. */
  readonly file?: () => string | undefined;
  /** The result before, whose unchanged parts and `reload: false` values are kept. */
  readonly previous?: Resolution;
}

type ResolverState = BindState & MergeState & DecodeState;

/** Binds every layer to the options of the running command. No value is made yet. */
export function begin(request: Request): ResolverState {
  const { model, command, limits, references, expand = true } = request;
  const emptyIsUnset = request.empty === 'unset';
  const layers = emptyIsUnset ? request.layers.map(withoutEmptyVariables) : request.layers;
  const options = typeof expand === 'object' ? expand : {};
  const state: ResolverState = {
    model,
    command,
    limits,
    disk: request.disk,
    root: newSlot(undefined, '', model.open ? ANY : command.scope, []),
    bound: new Map(),
    defaults: { layer: DEFAULTS_LAYER, rank: layers.findIndex(({ form }) => form === 'defaults') },
    expansion: expand ? newExpansion(options, limits, references?.schemes ?? []) : undefined,
    ignored: options.ignore && ignoredPaths(options.ignore),
    assigned: { trusted: new Map(), confined: new Map() },
    dereference: references?.dereference,
    confinement: request.confinement,
    emptyIsUnset,
    takesCiphertext: request.takesCiphertext === true,
    variables: collectVariables(layers, request.environment),
    steering: request.steering ?? [],
    unused: [],
    secrets: new Set(),
    chain: [],
    faults: [],
    faultCounts: new Map(),
    previous: request.previous?.root,
    needsRestart: [],
    fill: (slot) => fillSlot(state, slot),
    open: (slot) => openSlot(state, slot),
  };
  if (model.open) state.root.candidates.push(candidateOf({ kind: 'table', entries: [], at: -1 }, DEFAULTS_LAYER, -1));
  layers.forEach((layer, rank) => {
    if (layer.form === 'tree') bindTree(state, layer, rank);
    else if (layer.form === 'variables') bindVariables(state, layer, rank);
  });
  if (model.open) warnOfLoneValues(state);
  findSecrets(state);
  return state;
}

export function resolve(request: Request): Resolution {
  const { layers, faults = [], strict, file, catalog } = request;
  const state = begin(request);
  fillAll(state, layers);
  inWrittenOrder(state.faults.splice(0)).forEach((ranked) => state.faults.push(ranked));

  // An option that a broken file or a mistyped flag was meant to set is not also reported as missing.
  const failures = faults.filter((fault) => isFatal(fault));
  const sourceFailed = failures.some(({ code }) => code !== 'bad-argument');
  const isExcused = (path: string): boolean => sourceFailed || failures.some((fault) => fault.path === path);
  if (!state.model.open) checkOptions(state, state.root, { file, catalog, isExcused });
  const isSound = (): boolean => failures.length === 0 && !state.faults.some(({ fault }) => isFatal(fault, strict));
  if (!sourceFailed) checkCommand(state, isSound, catalog);
  const { model, root, secrets, defaults, needsRestart, unused } = state;
  return { model, root, secrets, defaults, needsRestart, unused, ...sortFaults(state, faults, strict) };
}
