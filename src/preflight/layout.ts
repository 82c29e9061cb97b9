// The variables that another library's layout reads, which the definition does not name.
import { untyped, type Tree } from '../../sources/contract/tree.js';
import { foldKey } from '../../sources/text/spelling.js';
import type { LayoutSource } from '../compat/library.js';
import { UNKNOWN } from '../compat/variables.js';
import type { Plan } from '../load/plan.js';
import type { Loader, Program } from './loader.js';

/** The variables with which node-config chooses its files, or replaces their values. */
const STEERING = ['NODE_CONFIG_ENV', 'NODE_ENV', 'NODE_CONFIG_DIR', 'NODE_APP_INSTANCE', 'NODE_CONFIG'];

const nodeConfigIn = ({ sources }: Plan): LayoutSource[] =>
  (sources as readonly LayoutSource[]).filter(({ libraries }) => libraries?.some(({ name }) => name === 'node-config'));

export const steeringVariables = (plan: Plan): readonly string[] => (nodeConfigIn(plan).length > 0 ? STEERING : []);

const keysIn = (tree: Tree): string[] =>
  tree.kind === 'table' && tree.entries[0] ? [tree.entries[0].key, ...keysIn(tree.entries[0].value)] : [];

/** The variables of `custom-environment-variables`, each with the path that it sets, as `foldKey` spells it. */
export function mappedVariables(program: Program, loader: Loader): Map<string, string> {
  // If every variable is set, each mapping gives a layer.
  const every = Object.assign(new Map(), { get: () => ({ ...untyped(''), unknown: true }) });
  const plan = loader.plan({ ...program.inputs(undefined), argv: [], env: Object.assign({}, { [UNKNOWN]: every }) });
  const layers = nodeConfigIn(plan).flatMap((source) => loader.read(source, plan).layers);
  return new Map(
    layers.flatMap((layer) =>
      layer.kind === 'env' && layer.form === 'tree'
        ? [[layer.name, foldKey(keysIn(layer.tree).join('.'))] as const]
        : [],
    ),
  );
}
