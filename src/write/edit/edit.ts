// The contract between `setValue` and the editor of each format.
import type { Fault } from '../../../sources/contract/source.js';
import type { Tree } from '../../../sources/contract/tree.js';
import { spell, type Phrase } from '../../../sources/text/phrase.js';
import { say, type MessageId } from '../../messages/write.js';
import type { Data, Path } from '../data.js';
import type { Output } from '../output.js';

/** One key or index on the way down a tree. */
export interface Step {
  /** As the file spells it. */
  readonly key: string;
  /** Where the key starts, or for a list item its value. */
  readonly at: number;
  readonly node: Tree;
}

/** How far a path leads in one document. */
export interface Target {
  readonly root: Tree;
  readonly steps: readonly Step[];
  /** Where the steps end. */
  readonly node: Tree;
  /** The keys that are missing below `node`. None if it is the value to replace. */
  readonly rest: Path;
}

export interface Edit extends Target {
  readonly text: string;
  /** The whole path, spelled as the file will have it. */
  readonly path: Path;
  /** What replaces `node`; or, if keys are missing, what goes under the first of them. */
  readonly value: Data;
  /** The user said how the value is meant. */
  readonly isExact: boolean;
  readonly output: Output;
}

/** Text that takes the place of a range. Its line breaks are `\n`, and become the file's own. */
export interface Splice {
  readonly at: number;
  readonly end: number;
  readonly text: string;
}

/** Ways to make an edit, best first, each a list of splices in order. The first that reads back right is taken. */
export type Editor = (edit: Edit) => Iterable<Splice[]>;

export const insert = (at: number, text: string): Splice => ({ at, end: at, text });

/** A value cannot be set. Nothing has been changed. */
export class EditError extends Error {
  override readonly name = 'EditError';

  /** The code of `fault` is `syntax` or `limit` if the file does not parse, else `bad-value`. */
  constructor(readonly fault: Fault) {
    super(spell(fault.says));
  }
}

export function refusal(path: Path, reason: MessageId, fillers?: Phrase['fillers']): EditError {
  const says = say('edit.refused', { path: path.join('.') || '""', reason: say(reason, fillers) });
  return new EditError({ code: 'bad-value', says, path: path.join('.') });
}
