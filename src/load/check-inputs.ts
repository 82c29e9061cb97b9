import { nearest } from '../../sources/text/nearest.js';
import type { Inputs } from './inputs.js';

/** Those of `load`, then those that `watch` and `run` add, since one object may serve all three. */
// prettier-ignore
const INPUTS = [
  'argv', 'env', 'cwd', 'files', 'envFiles', 'profile', 'command', 'overrides', 'strict', 'expand', 'limits', 'sources', 'locale',
  'empty', 'searchUp', 'confine', 'references', 'decrypt', 'exitOnError', 'onWarning',
  'accept', 'acceptTimeout', 'settle', 'poll', 'reloadOn', 'signal', 'persistent', 'builtins', 'mcp', 'help', 'stdin', 'stdout', 'stderr',
];

/** Refuses a name that looks like a slip, such as `envFile`, since the load would go on without that input. */
function checkNames(inputs: object): void {
  for (const name in inputs) {
    const meant = INPUTS.includes(name) ? undefined : nearest(name, INPUTS);
    if (meant && !(meant in inputs)) throw new TypeError(`There is no input \`${name}\`. Did you mean \`${meant}\`?`);
  }
}

export function checkInputs(inputs: Inputs): void {
  const { env, empty, references = {} } = inputs;
  checkNames(inputs);
  if (typeof env === 'function') throw new TypeError('`env` must be a record, since a load lists its variables');
  if (empty !== undefined && empty !== 'unset') throw new TypeError("`empty` must be 'unset', or left out");
  for (const [scheme, reference] of Object.entries(references)) {
    if (!/^[A-Za-z_][\w.-]*$/.test(scheme))
      throw new TypeError(`\`references\` must be a record by scheme, and "${scheme}" cannot be one`);
    if (reference !== undefined && typeof reference !== 'function' && reference?.kind !== 'store')
      throw new TypeError(`\`references.${scheme}\` must be a function, or a store such as fromFile()`);
  }
}
