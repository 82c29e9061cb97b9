import { isDeepStrictEqual } from 'node:util';
import { MASK } from '../../sources/text/url-password.js';
import type { Snapshot } from '../index.js';
import { changesBetween } from '../live/changes.js';
import type { Change } from '../live/index.js';
import { keysOf, valueAt } from '../report/path.js';
import { isSameValue } from '../resolve/decode/seal.js';
import { maskOf } from '../secrets/mask.js';

/** What stands for a value that is unknown, and for one that was refused. */
export const [UNKNOWN, INVALID] = ['(unknown)', '(not valid)'];

/** Values, and the same with secrets masked. */
export interface Side {
  readonly value: unknown;
  readonly shown: unknown;
}

export const sideOf = (snapshot: Snapshot): Side => ({ value: snapshot.values, shown: snapshot.explain([]).value });

/** What is a secret on one side is most likely one on the other too. That one is empty or null gives nothing away. */
function maskedOnBothSides(change: Change): Change {
  const { path, from, to } = change;
  const masked = (value: unknown): unknown => (value === undefined || value === null ? value : maskOf(value));
  return from === MASK || to === MASK ? { path, from: masked(from), to: masked(to) } : change;
}

/** Two loads share no object, so objects of classes are told by their fields and, as those may be private, their print. */
const isAlike = (a: unknown, b: unknown): boolean => isDeepStrictEqual(a, b) && isSameValue(a, b, true);

export function differences(a: Side, b: Side, showSecrets = false): Change[] {
  const open = (side: Side): Side => (showSecrets ? { ...side, shown: side.value } : side);
  const differs = ({ path }: Change): boolean =>
    !isAlike(valueAt(a.value, keysOf(path)), valueAt(b.value, keysOf(path)));
  const changes = changesBetween(open(a), open(b)).filter(differs);
  return showSecrets ? changes : changes.map(maskedOnBothSides);
}
