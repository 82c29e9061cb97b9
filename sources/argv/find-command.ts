// The first pass over a command line. It finds the command, so that a flag may stand before the command that has it.
import type { CommandNames, Names } from '../contract/names.js';
import type { Fault } from '../contract/source.js';
import { say } from '../text/messages.js';
import { nearest } from '../text/nearest.js';
import { safeKey } from '../text/spelling.js';
import { descendants, meaningOf, openMeaning } from './flag-table.js';
import { isFlag, scanFlag, type Lookup } from './scan.js';

export interface FoundCommand {
  /** The command that runs. */
  readonly command: CommandNames;
  /** The command that the words name, before a default command is taken. */
  readonly typed: CommandNames;
  /** The indexes of the words that name it. */
  readonly nameWords: ReadonlySet<number>;
  readonly fault?: Fault;
}

function unknownCommand(word: string, parent: CommandNames): Fault {
  const visible = [...parent.commands].filter(([, child]) => !child.hidden);
  const name = nearest(word, new Map(visible).keys());
  const names = [...new Set(visible.map(([, child]) => child.path.split(' ').at(-1)!))];
  const listing = names.length > 0 ? say('argv.commands', { names }) : undefined;
  const hint = name === undefined ? listing : say('source.did-you-mean', { name });
  return { code: 'unknown-command', says: say('argv.unknown-command', { word: safeKey(word) }), hint };
}

/** The command that a path such as `'user add'` names, or as much of it as there is, with a fault. */
export function commandAt(root: CommandNames, path: string): Pick<FoundCommand, 'command' | 'fault'> {
  let command = root;
  for (const word of path.match(/\S+/g) ?? []) {
    const child = command.commands.get(word);
    if (!child) return { command, fault: unknownCommand(word, command) };
    command = child;
  }
  return { command };
}

const takesWords = (command: CommandNames): boolean => command.positionals.length > 0 || command.stopAtPositional;

/** With `fixed`, that command runs, and the words may repeat its name. */
export function findCommand(words: readonly string[], names: Names, fixed?: CommandNames): FoundCommand {
  const nameWords = new Set<number>();
  let typed = names.root;
  let stray: string | undefined;

  const lookup: Lookup = (spelling, next) => {
    const meaning = meaningOf(typed, spelling, names);
    if (meaning) return meaning;
    for (const below of descendants(typed)) {
      const own = meaningOf(below, spelling, names);
      if (own) return own;
    }
    // The word after an unknown flag is likely its value, unless it names a command.
    return openMeaning(spelling, next !== undefined && !typed.commands.has(next));
  };

  for (let index = 0; index < words.length && words[index] !== '--' && typed.commands.size > 0;) {
    const word = words[index]!;
    if (isFlag(word, lookup)) {
      const { uses, next } = scanFlag(words, index, lookup, (at) => typed.commands.has(words[at]!));
      const mayBeValue = !uses.at(-1)!.meaning && next < words.length && !isFlag(words[next]!, lookup);
      index = mayBeValue && !typed.commands.has(words[next]!) ? next + 1 : next;
      continue;
    }
    const child = typed.commands.get(word);
    if (!child || (fixed && !`${fixed.path} `.startsWith(`${child.path} `))) {
      stray = word;
      break;
    }
    typed = child;
    nameWords.add(index++);
  }
  if (fixed) return { command: fixed, typed: fixed, nameWords };

  let command = typed;
  while (command.defaultCommand && !(stray !== undefined && takesWords(command))) command = command.defaultCommand;
  if (stray === undefined || takesWords(command) || names.parser.unknownFlags === 'rest') {
    return { command, typed, nameWords };
  }
  return { command: typed, typed, nameWords, fault: unknownCommand(stray, typed) };
}
