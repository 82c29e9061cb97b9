// The grammar of a command line: which words are flags, and which values each flag takes.
import type { Meaning } from './flag-table.js';

export interface FlagUse {
  /** As typed, less its value: `--file`, `-f`. */
  readonly spelling: string;
  readonly meaning: Meaning | undefined;
  /** Fewer than the flag takes, if they are missing. */
  readonly values: readonly string[];
  /** The flag and all that is joined to it, to pass on if it is unknown. */
  readonly raw: string;
}

/** What a spelling means. `next` is the following word, if it could be the flag's value. */
export type Lookup = (spelling: string, next?: string) => Meaning | undefined;

/** `-` alone is a value, and so is a negative number unless its first digit is a short flag. */
export function isFlag(word: string, lookup: Lookup): boolean {
  if (word.startsWith('--')) return true;
  if (!/^-\S/.test(word)) return false;
  return !/^-\.?\d/.test(word) || lookup(word.slice(0, 2)) !== undefined;
}

/**
 * Reads the flag or cluster at `index`. `next` is the index of the first word that it left. A word that `namesCommand`
 * is taken only by a flag that needs it.
 */
export function scanFlag(
  words: readonly string[],
  index: number,
  lookup: Lookup,
  namesCommand?: (index: number) => boolean,
): { uses: FlagUse[]; next: number } {
  const word = words[index]!;
  let next = index + 1;
  const free = (): string | undefined =>
    next < words.length && !isFlag(words[next]!, lookup) ? words[next] : undefined;

  function use(spelling: string, meaning: Meaning | undefined, joined: string | undefined, raw: string): FlagUse {
    const values = joined === undefined ? [] : [joined];
    while (values.length < (meaning?.arity ?? 0) && free() !== undefined) values.push(words[next++]!);
    const most = joined === undefined ? (meaning?.mostWords ?? 0) : 0;
    while (values.length < most && free() !== undefined && !namesCommand?.(next)) values.push(words[next++]!);
    return { spelling, meaning, values, raw };
  }

  function longFlag(): FlagUse {
    const equals = word.indexOf('=');
    const spelling = equals < 0 ? word : word.slice(0, equals);
    return use(spelling, lookup(spelling, free()), equals < 0 ? undefined : word.slice(equals + 1), word);
  }

  function cluster(): FlagUse[] {
    const uses: FlagUse[] = [];
    for (let letters = word.slice(1); letters !== '';) {
      const letter = String.fromCodePoint(letters.codePointAt(0)!);
      const meaning = lookup(`-${letter}`);
      const tail = letters.slice(letter.length);
      const takesTail = tail !== '' && (!meaning || (meaning.mostWords ?? meaning.arity) > 0 || tail.startsWith('='));
      uses.push(use(`-${letter}`, meaning, takesTail ? tail.replace(/^=/, '') : undefined, `-${letters}`));
      letters = takesTail ? '' : tail;
    }
    return uses;
  }

  const uses = word.startsWith('--') ? [longFlag()] : cluster();
  return { uses, next };
}
