// The path of an option in each of its spellings. They are built a key at a time, since groups share their start and the
// same few keys recur in group after group.
import { constantCase, foldKey, kebabCase } from '../../sources/text/spelling.js';

export interface SpelledPath {
  readonly keys: readonly string[];
  /** `--database-max-conns` */
  readonly flag: string;
  /** `DATABASE_MAX_CONNS`, after the prefix that the walk began with. */
  readonly variable: string;
  /** `databasemaxconns` */
  readonly flat: string;
  /** The variable folds to `flat`, as it does unless a key has a character that a variable cannot. */
  readonly isPlain: boolean;
  /** The last key, folded. */
  readonly folded: string;
}

/** Gives the path one key further down. */
export type Speller = (above: SpelledPath, key: string) => SpelledPath;

export const topPath = (prefix = ''): SpelledPath => ({
  keys: [],
  flag: '--',
  variable: prefix,
  flat: '',
  isPlain: true,
  folded: '',
});

function spellWord(key: string): Omit<SpelledPath, 'keys'> {
  // Most keys are one word.
  if (/^[a-z\d]+$/.test(key)) return { flag: key, variable: key.toUpperCase(), flat: key, isPlain: true, folded: key };
  const flag = kebabCase(key);
  const variable = constantCase(key);
  const flat = foldKey(flag);
  return { flag, variable, flat, isPlain: foldKey(variable) === flat, folded: foldKey(key) };
}

export function newSpeller(): Speller {
  const known = new Map<string, ReturnType<typeof spellWord>>();
  return (above, key) => {
    let word = known.get(key);
    if (!word) known.set(key, (word = spellWord(key)));
    const isTop = above.keys.length === 0;
    return {
      keys: above.keys.toSpliced(above.keys.length, 0, key),
      flag: above.flag + (isTop ? word.flag : `-${word.flag}`),
      variable: above.variable + (isTop ? word.variable : `_${word.variable}`),
      flat: above.flat + word.flat,
      isPlain: above.isPlain && word.isPlain,
      folded: word.folded,
    };
  };
}
