// Refuses options with which an output would come out otherwise than was meant.
import { nearest } from '../../sources/text/nearest.js';

// prettier-ignore
const OPTIONS = [
  'layout', 'to', 'date', 'section', 'shell', 'command', 'tree', 'hidden', 'locale', 'env',
  'builtins', 'mcp', 'handlers', 'sources', 'files', 'envFiles', 'searchUp', 'width', 'stacked', 'colors', 'stream',
];

/** A name that is like none of these passes, so that the inputs of `run` can be handed in whole. */
export function refuseSlips(options: object): void {
  for (const name in options) {
    const meant = OPTIONS.includes(name) ? undefined : nearest(name, OPTIONS);
    if (meant) throw new TypeError(`There is no option \`${name}\`. Did you mean \`${meant}\`?`);
  }
}

export function requireOneOf(what: string, given: unknown, choices: readonly unknown[]): void {
  if (!choices.includes(given))
    throw new TypeError(`${what} must be one of ${choices.join(', ')}, not "${String(given)}"`);
}

export function requireForm(what: string, given: unknown, form: RegExp, expected: string): void {
  if (given !== undefined && !form.test(String(given)))
    throw new TypeError(`${what} must be ${expected}, not "${String(given)}"`);
}
