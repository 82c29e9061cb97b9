import { isPlainObject } from '../../../sources/contract/tree.js';
import { say as saySource } from '../../../sources/text/messages.js';
import { nearest } from '../../../sources/text/nearest.js';
import type { Phrase } from '../../../sources/text/phrase.js';
import type { ConfigError, Snapshot } from '../../index.js';
import { childOf, keysIn, pathText, valueAt } from '../../report/path.js';
import { say } from '../messages.js';
import { toolError } from './errors.js';
import { maskedValues } from './output.js';

const MOST_KEYS_LISTED = 12;

/** The near miss of the first key that is not there, or else the keys that are. */
function hintFor(values: unknown, keys: readonly string[]): Phrase | undefined {
  const depth = keys.findIndex((_, index) => keys.slice(0, index + 1).reduce(childOf, values) === undefined);
  const above = keys.slice(0, depth);
  const parent = valueAt(values, above);
  const known = isPlainObject(parent) ? Object.keys(parent) : [];
  const meant = nearest(keys[depth] ?? '', known);
  if (meant !== undefined) return saySource('source.did-you-mean', { name: pathText(keys.with(depth, meant)) });
  if (known.length === 0 || known.length > MOST_KEYS_LISTED) return undefined;
  return say(depth > 0 ? 'tool.keys-there' : 'tool.keys-on-top', { path: pathText(above), keys: known });
}

/** The error for a path that leads to nothing. */
export function missingPath(snapshot: Snapshot, path: string): ConfigError {
  const keys = keysIn(snapshot.values, path);
  // The keys of a secret map are secret too, so the hint is made from what may be shown.
  const hint = hintFor(maskedValues(snapshot), keys);
  return toolError({ code: 'unknown-key', says: say('tool.no-value', { path }), hint, path: pathText(keys) });
}
