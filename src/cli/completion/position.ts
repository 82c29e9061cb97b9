// What the words before the cursor leave room for.
import { findCommand } from '../../../sources/argv/find-command.js';
import { meaningOf, type Meaning } from '../../../sources/argv/flag-table.js';
import { isFlag, scanFlag, type Lookup } from '../../../sources/argv/scan.js';
import type { Names } from '../../../sources/contract/names.js';
import type { CommandModel, Model } from '../../schema/model.js';

export interface Position {
  /** The command that would run. */
  readonly command: CommandModel;
  /** The command that the words name, before a default command is taken. */
  readonly typed: CommandModel;
  readonly lookup: Lookup;
  /** The last flag, if it would take the next word. */
  readonly awaiting?: Meaning;
  /** That flag has all the words that it needs, so a command's name may follow too. */
  readonly hasEnough: boolean;
  /** How many positionals have been given. */
  readonly given: number;
  /** No flag can follow: the words hold `--`, or a wrapper's first positional. */
  readonly flagsEnded: boolean;
}

export function positionAfter(model: Model, names: Names, words: readonly string[]): Position {
  const found = findCommand(words, names);
  const [command, typed] = [model.commands.get(found.command.path)!, model.commands.get(found.typed.path)!];
  const lookup: Lookup = (spelling) => meaningOf(command, spelling, names) ?? meaningOf(typed, spelling, names);
  let awaiting: Meaning | undefined;
  let hasEnough = false;
  let given = 0;
  let flagsEnded = false;

  for (let index = 0; index < words.length;) {
    const word = words[index]!;
    awaiting = undefined;
    if (!flagsEnded && isFlag(word, lookup) && word !== '--') {
      const { uses, next } = scanFlag(words, index, lookup, (at) => found.nameWords.has(at));
      const { meaning, values } = uses.at(-1)!;
      const isJoined = values.length === next - index;
      hasEnough = values.length >= (meaning?.arity ?? 0);
      if (!hasEnough || (!isJoined && values.length < (meaning?.mostWords ?? 0))) awaiting = meaning;
      index = next;
      continue;
    }
    if (word === '--' && !flagsEnded) flagsEnded = true;
    else if (!found.nameWords.has(index)) {
      given += 1;
      flagsEnded ||= command.stopAtPositional;
    }
    index += 1;
  }
  return { command, typed, lookup, awaiting, hasEnough, given, flagsEnded };
}
