// Values for handing on. `1.10` is a version to the program that gets it, and `1.0` a float, though varve sees 1.1 and 1.
import { isPlainObject, setOwn, type Tree } from '../../../sources/contract/tree.js';
import { outcomeOf } from '../../load/snapshot.js';
import { winnerOf, type Slot } from '../../resolve/state/slot.js';
import { childrenOf } from '../../write/edit/locate.js';
import { literalOf } from '../../write/literal.js';

/** A snapshot, or values that were put together from several. `publicOf` is the snapshot whose public part they are. */
export type Settings = { readonly values: unknown; readonly publicOf?: object };

/** The types that leave a number as the file has it. An `int` or a `duration` has a spelling of its own. */
const takesAsWritten = ({ shape: { type } }: Slot): boolean => type.form !== 'scalar' || type.name === 'number';

/** `value` with a `Literal` for each number and date that needs one. It came from `slot`, or else from `tree`. */
export function withLiterals(value: unknown, slot: Slot | undefined, tree?: Tree): unknown {
  const node = slot ? winnerOf(slot)?.node : tree;
  if (!Array.isArray(value) && !isPlainObject(value)) {
    return node?.kind === 'scalar' && (!slot || takesAsWritten(slot)) ? literalOf(value, node) : value;
  }
  const trees = node && !slot?.children ? new Map(childrenOf(node).map((step) => [step.key, step.node])) : undefined;
  // Most lists and maps hold no such value, and need no copy.
  let copy: Record<string, unknown> | undefined;
  for (const key of Object.keys(value)) {
    const item = (value as Record<string, unknown>)[key];
    const written = withLiterals(item, slot?.children?.get(key), trees?.get(key));
    if (Object.is(written, item)) continue;
    copy ??= (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
    setOwn(copy, key, written);
  }
  return copy ?? value;
}

/** The values of `settings`, for a writer. */
export function asWritten(settings: Settings): unknown {
  const root = outcomeOf(settings.publicOf ?? settings)?.resolution.root;
  return root ? withLiterals(settings.values, root) : settings.values;
}
