// The variables that another library's layout reads, which the definition does not name.
import type { LayoutSource } from '../compat/library.js';
import type { Plan } from '../load/plan.js';
import { foundIn, type Loader } from './loader.js';

/** The variables with which node-config chooses its files, or replaces their values. */
const STEERING = ['NODE_CONFIG_ENV', 'NODE_ENV', 'NODE_CONFIG_DIR', 'NODE_APP_INSTANCE', 'NODE_CONFIG'];

const nodeConfigIn = ({ sources }: Plan): LayoutSource[] =>
  (sources as readonly LayoutSource[]).filter(({ libraries }) => libraries?.some(({ name }) => name === 'node-config'));

export const steeringVariables = (plan: Plan): readonly string[] => (nodeConfigIn(plan).length > 0 ? STEERING : []);

/** The variables of `custom-environment-variables`. */
export function mappedVariables(loader: Loader): Set<string> {
  const plan = loader.barePlan();
  const found = foundIn(nodeConfigIn(plan).map((source) => loader.read(source, plan)));
  return new Set(found.flatMap(({ taken = [] }) => taken));
}
