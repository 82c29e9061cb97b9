// The second pass over a command line: sorts its words into flags, positionals and the rest.
import type { CommandNames, Names } from '../contract/names.js';
import type { Fault, Reading, TreeLayer } from '../contract/source.js';
import { say } from '../text/messages.js';
import { maskUrlPasswords } from '../text/url-password.js';
import { commandAt, findCommand, type FoundCommand } from './find-command.js';
import { closedFlag, meaningOf, openMeaning, unknownFlag } from './flag-table.js';
import { flagValues } from './flag-values.js';
import { dealPositionals, wordsWanted } from './positionals.js';
import { isFlag, scanFlag, type FlagUse, type Lookup } from './scan.js';

/** A word that no flag of the command took. */
interface LooseWord {
  readonly word: string;
  /** It may be a positional: it is no unknown flag, and no value of one. */
  readonly free: boolean;
  /** The last flag before it, if only loose words lie between. */
  readonly after?: FlagUse;
}

interface Sorted {
  readonly uses: FlagUse[];
  readonly loose: LooseWord[];
  /** What follows `--`, or a wrapper's first positional and all after it. */
  readonly tail: string[];
  readonly faults: Fault[];
}

function sortWords(words: readonly string[], command: CommandNames, names: Names, skip: ReadonlySet<number>): Sorted {
  const sorted: Sorted = { uses: [], loose: [], tail: [], faults: [] };
  const passOn = names.parser.unknownFlags === 'rest';
  let index = 0;
  let after: FlagUse | undefined;
  const lookup: Lookup = (spelling, next) =>
    meaningOf(command, spelling, names) ??
    (names.open ? openMeaning(spelling, next !== undefined && !skip.has(index + 1)) : undefined);

  while (index < words.length) {
    const word = words[index]!;
    if (skip.has(index)) {
      index += 1;
      after = undefined;
    } else if (word === '--' && names.parser.afterDashes === 'positionals' && !command.stopAtPositional) {
      const others = words.slice(index + 1).map((other) => ({ word: other, free: true }));
      return { ...sorted, loose: sorted.loose.concat(others) };
    } else if (word === '--' || (command.stopAtPositional && !isFlag(word, lookup))) {
      return { ...sorted, tail: words.slice(word === '--' ? index + 1 : index) };
    } else if (isFlag(word, lookup)) {
      const { uses, next } = scanFlag(words, index, lookup, (at) => skip.has(at));
      // After a flag that lacks its value, a word that is no known flag is likely that value, which may be a secret.
      const isValue = !passOn && !!after?.meaning && after.values.length < after.meaning.arity && !uses.at(-1)!.meaning;
      for (const use of isValue ? [] : uses) {
        if (use.meaning) sorted.uses.push(use);
        else if (passOn && !closedFlag(command, use.spelling)) sorted.loose.push({ word: use.raw, free: false });
        else sorted.faults.push(unknownFlag(command, use.spelling, names));
      }
      index = next;
      after = uses.at(-1);
    } else {
      // After a refused flag the word is likely its value, which may be a secret.
      if (passOn || !after || after.meaning) sorted.loose.push({ word, free: true, after });
      index += 1;
    }
  }
  return sorted;
}

/** A word that follows a flag's value is not shown: it may be the second half of a secret. */
export function surplus({ word, after }: Omit<LooseWord, 'free'>): Fault {
  const code = 'bad-argument';
  if (after?.values.length) {
    return { code, says: say('argv.surplus-after', { flag: after.spelling }), hint: say('argv.quote-it') };
  }
  const mayTakeValue = after?.meaning && 'style' in after.meaning && after.meaning.style !== 'preset';
  const hint = mayTakeValue ? say('argv.use-equals', { flag: after.spelling }) : undefined;
  return { code, says: say('argv.surplus', { word: maskUrlPasswords(word) }), hint };
}

/** What becomes of the words that no flag took. */
interface Placed {
  readonly layers: readonly TreeLayer[];
  readonly faults: readonly Fault[];
  readonly rest: readonly string[];
}

const NO_WORDS: Placed = { layers: [], faults: [], rest: [] };

function placeWords(loose: readonly LooseWord[], tail: readonly string[], command: CommandNames, names: Names): Placed {
  const free = loose.filter((item) => item.free);
  const wanted = command.stopAtPositional ? Infinity : wordsWanted(command.positionals, free.length);
  const offered = [...free.map(({ word }) => word), ...tail.slice(0, wanted)];
  const { layers, taken } = dealPositionals(command.positionals, offered);
  const dealt = new Set(free.slice(0, taken));
  const left = loose.filter((item) => !dealt.has(item));
  const passOn = names.parser.unknownFlags === 'rest';
  return {
    layers,
    faults: left.length > 0 && !passOn ? [surplus(left[0]!)] : [],
    rest: [...(passOn ? left.map(({ word }) => word) : []), ...tail.slice(taken - dealt.size)],
  };
}

/** Reads `words` for the command that they name, or for `fixedCommand`. */
export function readArgv(words: readonly string[], names: Names, fixedCommand?: string): Reading {
  // A wrong `fixedCommand` is the program's fault and not the command line's, so the loader reports it.
  const fixed = fixedCommand === undefined ? undefined : commandAt(names.root, fixedCommand).command;
  const { command, typed, nameWords, fault }: FoundCommand =
    names.root.commands.size > 0
      ? findCommand(words, names, fixed)
      : { command: names.root, typed: names.root, nameWords: new Set() };
  const { uses, loose, tail, faults } = sortWords(words, command, names, nameWords);
  const flags = flagValues(uses, names.parser);
  const others = loose.length + tail.length > 0 ? placeWords(loose, tail, command, names) : NO_WORDS;

  return {
    layers: flags.layers.concat(others.layers),
    // Under an unknown command, nothing can be said of the flags.
    faults: fault ? [fault] : faults.concat(others.faults, flags.faults),
    lookups: [{ kind: 'flag', name: 'argv', found: words.length > 0 }],
    commandLine: { command: command.path, typedCommand: typed.path, rest: others.rest, controls: flags.controls },
  };
}
