// The first stage: layers in, and out the candidates that wait at the root for their slots.
import type { Layer, TreeLayer } from '../../../sources/contract/source.js';
import type { Scalar } from '../../../sources/contract/tree.js';
import { DEFAULTS_LAYER } from '../../../sources/program/defaults.js';
import { candidateOf } from '../state/candidate.js';
import { isFull } from '../state/report.js';
import { findSecrets } from '../state/secret-flow.js';
import type { Binding, BindState } from '../state/state.js';
import { bindTree, warnOfLoneValues } from './bind-tree.js';
import { bindVariables } from './bind-variables.js';

/** A store that changes one key gives a new layer with mostly the same trees. Their candidates must stay the same too. */
function layerAsBefore(layer: TreeLayer, before: Layer | undefined): Layer {
  if (before?.form !== 'tree' || layer.source || before.source) return layer;
  const isSamePlace = layer.kind === before.kind && layer.name === before.name && layer.folder === before.folder;
  const isReadAlike =
    layer.literal === before.literal && layer.secret === before.secret && layer.hides === before.hides;
  return isSamePlace && isReadAlike ? before : layer;
}

function bindAnew(state: BindState, layer: TreeLayer, rank: number, before: Binding | undefined): Binding {
  const { root, faults, unused, command } = state;
  const named = layerAsBefore(layer, before?.named);
  const others = (): number => faults.length + unused.length + root.given.length;
  const [start, othersBefore, secrets] = [root.bound!.length, others(), new Set<string | Scalar>()];
  const { model, limits, variables, faultCounts, steering } = state;
  bindTree(
    { model, command, limits, root, variables, secrets, faults, faultCounts, steering, unused },
    layer,
    named,
    rank,
  );
  // The keys of a flag, and the secrets that variables make, depend on the other layers.
  const isAlone =
    others() === othersBefore && layer.kind !== 'flag' && ![...secrets].some((one) => typeof one === 'string');
  return { layer, named, command, bound: root.bound!.splice(start), secrets, mayBeKept: isAlone && !isFull(state) };
}

/** Binds `layers` to the options of the running command. One that gave only candidates `before` is not bound again. */
export function bindLayers(
  state: BindState,
  layers: readonly Layer[],
  before: readonly (Binding | undefined)[] = [],
): (Binding | undefined)[] {
  const { model, root } = state;
  if (model.open) root.given.push(candidateOf({ kind: 'table', entries: [], at: -1 }, DEFAULTS_LAYER, -1));
  const bindings = layers.map((layer, rank) => {
    if (layer.form === 'variables') bindVariables(state, layer, rank);
    if (layer.form !== 'tree') return undefined;
    const old = before[rank];
    const isKept = old?.layer === layer && old.command === state.command && old.mayBeKept;
    const binding = isKept ? old : bindAnew(state, layer, rank, old);
    for (const bound of binding.bound) root.bound!.push(bound);
    for (const secret of binding.secrets) state.secrets.add(secret);
    return binding;
  });
  if (model.open) warnOfLoneValues(state);
  findSecrets(state);
  return bindings;
}
