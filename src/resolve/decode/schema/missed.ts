// For a preflight: the options with no value on which the complaint of a refinement hangs.
import { attempt } from '../../../../sources/contract/attempt.js';
import type { SchemaIssue } from '../../../schema/option-type.js';
import { winnerOf, type Slot } from '../../state/slot.js';
import { isSchemas, leavesOf, type Choice } from './input.js';

/** A schema copies its input, so what a refinement reads cannot be watched. These are tried in the place of nothing. */
const TRIALS = ['x', 'x'.repeat(32), 'https://a.example', 'a@a.example', 1, true, ['x'], {}];

const isUnset = (slot: Slot): boolean => slot.status !== 'failed' && !winnerOf(slot) && isSchemas(slot);

/** `issuesWith` runs the schema with other choices. No value that is tried ever counts as a setting. */
export function missedBy(
  top: Slot,
  slot: Slot,
  { message }: SchemaIssue,
  issuesWith: (choices: ReadonlyMap<Slot, Choice>) => Map<Slot, SchemaIssue[]>,
): Slot[] {
  if (!slot.children && isUnset(slot)) return [slot];
  const issues = (trials: readonly [Slot, Choice][]): Map<Slot, SchemaIssue[]> | undefined =>
    attempt(() => issuesWith(new Map(trials)));
  const trials = leavesOf(top)
    .filter(isUnset)
    .flatMap((leaf) => {
      const { type } = leaf.shape;
      const values = type.form === 'scalar' && type.choices ? [...type.choices.values()] : TRIALS;
      const all = values.map((value): [Slot, Choice] => [leaf, { readings: [value], chosen: 0 }]);
      const fitting = all.find((trial) => issues([trial])?.has(leaf) === false);
      return fitting ? [fitting] : [];
    });
  const isMendedBy = (some: typeof trials): boolean => {
    const found = issues(some);
    return !!found && !found.get(slot)?.some((issue) => issue.message === message);
  };
  const alone = trials.filter((trial) => isMendedBy([trial]));
  const together = (): typeof trials =>
    isMendedBy(trials) ? trials.filter((trial) => !isMendedBy(trials.filter((other) => other !== trial))) : [];
  return (alone.length > 0 ? alone : together()).map(([leaf]) => leaf);
}
