import { nearest } from '../../sources/text/nearest.js';

/** Those of `load`, then those that `watch` and `run` add, since one object may serve all three. */
// prettier-ignore
const INPUTS = [
  'argv', 'env', 'cwd', 'files', 'envFiles', 'profile', 'command', 'overrides', 'strict', 'expand', 'limits', 'sources', 'locale',
  'empty', 'searchUp', 'confine', 'references', 'decrypt', 'exitOnError', 'onWarning',
  'accept', 'acceptTimeout', 'settle', 'poll', 'reloadOn', 'signal', 'persistent', 'builtins', 'mcp', 'help', 'stdin', 'stdout', 'stderr',
];

/** Refuses a name that looks like a slip, such as `envFile`, since the load would go on without that input. */
export function checkInputs(inputs: object): void {
  for (const name in inputs) {
    const meant = INPUTS.includes(name) ? undefined : nearest(name, INPUTS);
    if (meant && !(meant in inputs)) throw new TypeError(`There is no input \`${name}\`. Did you mean \`${meant}\`?`);
  }
}
