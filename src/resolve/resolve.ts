// Layers in, values or problems out. It is synchronous and does no I/O: the disk is asked only through `request.disk`.
import type { Limits } from '../../sources/contract/limits.js';
import type { Confinement, Fault, Layer } from '../../sources/contract/source.js';
import { DEFAULTS_LAYER } from '../../sources/program/defaults.js';
import type { Catalog, Filler, Phrase } from '../../sources/text/phrase.js';
import { newExpansion, type ExpandOptions } from '../expand/evaluate.js';
import { say } from '../messages/load.js';
import { isFatal } from '../report/codes.js';
import type { CommandModel, Model } from '../schema/model.js';
import type { Disk } from '../schema/option-type.js';
import { ANY } from '../schema/types/structures.js';
import { scrubber } from '../secrets/mask.js';
import { bindTree, warnOfLoneValues } from './bind/bind-tree.js';
import { bindVariables } from './bind/bind-variables.js';
import { checkCommand } from './check/check-command.js';
import { checkOptions } from './check/check-options.js';
import { fillSlot } from './decode/fill-slot.js';
import { openSlot } from './merge/open-slot.js';
import { ignoredPaths } from './merge/placeholders.js';
import { candidateOf, type Candidate } from './state/candidate.js';
import { report } from './state/report.js';
import { findSecrets, secretTexts } from './state/secret-flow.js';
import { newSlot, type Slot } from './state/slot.js';
import type { BindState, DecodeState, Dereference, MergeState, RankedFault, Resolution } from './state/state.js';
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

const byPlace = (a: Candidate, b: Candidate): number =>
  a.rank - b.rank || (a.whole ?? a).node.at - (b.whole ?? b).node.at;

/** Whether a layer's text holds a `${V:=d}`. The documents of one file share its text, which is searched once. */
const assigns = ({ source }: Layer, index: number, layers: readonly Layer[]): boolean =>
  !!source && source !== layers[index - 1]?.source && source.text.includes('$') && /\$[{<]\w+:?=/.test(source.text);

/** `${V:=d}` reaches later placeholders, so where one is written, values are made in the order of the text. */
function fillInWrittenOrder(state: ResolverState): void {
  const leaves: Slot[] = [];
  (function collect(slot: Slot): void {
    const isScalar = slot.candidates.at(-1)?.node.kind === 'scalar';
    if (slot.candidates.length > 0 && (isScalar || slot.shape.settings.enabled)) leaves.push(slot);
    else if (slot.shape.type.form !== 'scalar') state.open(slot).children?.forEach(collect);
  })(state.root);
  leaves.sort((a, b) => byPlace(a.candidates.at(-1)!, b.candidates.at(-1)!)).forEach(state.fill);
}

/** Masks secrets in the parts of a message that the user's code or data wrote. */
function scrubbed(says: Phrase, clean: (reason: string) => string): Phrase {
  const { reason, cause } = says.fillers ?? {};
  const changed = (fillers: Record<string, Filler>): Phrase => ({ ...says, fillers: { ...says.fillers, ...fillers } });
  if (typeof reason === 'string') return changed({ reason: clean(reason) });
  return typeof cause === 'object' && 'id' in cause ? changed({ cause: scrubbed(cause, clean) }) : says;
}

/** Faults in the order of the sources and their text, then those that have no place. */
function inWrittenOrder(faults: readonly RankedFault[]): RankedFault[] {
  const placed = faults.filter(({ candidate }) => candidate).sort((a, b) => byPlace(a.candidate!, b.candidate!));
  return placed.concat(faults.filter(({ candidate }) => !candidate));
}

/** Makes every value that wins. */
export function fillAll(state: ResolverState, layers: readonly Layer[]): void {
  try {
    if (state.expansion && layers.some(assigns)) fillInWrittenOrder(state);
    state.fill(state.root);
  } catch (error) {
    // Only a `depth` limit that was raised past what the stack can bear leads here.
    if (!(error instanceof RangeError)) throw error;
    report(state, { code: 'limit', says: say('value.too-deep', { limit: state.limits.depth }) });
  }
}

function evaluate(state: ResolverState, { layers, faults = [], strict, file, catalog }: Request): void {
  fillAll(state, layers);
  inWrittenOrder(state.faults.splice(0)).forEach((ranked) => state.faults.push(ranked));

  // An option that a broken file or a mistyped flag was meant to set is not also reported as missing.
  const failures = faults.filter((fault) => isFatal(fault));
  const sourceFailed = failures.some(({ code }) => code !== 'bad-argument');
  const isExcused = (path: string): boolean => sourceFailed || failures.some((fault) => fault.path === path);
  if (!state.model.open) checkOptions(state, state.root, { file, catalog, isExcused });
  if (!sourceFailed)
    checkCommand(
      state,
      () => failures.length === 0 && !state.faults.some(({ fault }) => isFatal(fault, strict)),
      catalog,
    );
}

export function resolve(request: Request): Resolution {
  const state = begin(request);
  evaluate(state, request);
  const { model, root, secrets, defaults, needsRestart, unused } = state;
  let clean: ((reason: string) => string) | undefined;
  const all = [...(request.faults ?? []), ...state.faults.map(({ fault }) => fault)].map((fault) => ({
    ...fault,
    says: scrubbed(fault.says, (reason) => (clean ??= scrubber(secretTexts(state, root)))(reason)),
  }));
  const problems = all.filter((fault) => isFatal(fault));
  const doubts = all.filter((fault) => !isFatal(fault));
  // An error shows no warnings, and a wrong guess at a format may be its cause.
  const stops = (doubt: Fault): boolean =>
    isFatal(doubt, request.strict || (doubt.code === 'guessed-format' && problems.length > 0));
  // A real problem comes before a warning that `strict` refuses, and so decides the exit code.
  return {
    model,
    root,
    secrets,
    defaults,
    needsRestart,
    unused,
    problems: [...problems, ...doubts.filter(stops)],
    warnings: doubts.filter((fault) => !stops(fault)),
  };
}
