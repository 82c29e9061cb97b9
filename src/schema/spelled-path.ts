// The path of an option in each of its spellings. They are built a key at a time, since groups share their start and the
// same few keys recur in group after group.
import { foldKey, kebabCase } from '../../sources/spelling.js';

export interface SpelledPath {
  readonly keys: readonly string[];
  /** `--database-max-conns` */
  readonly flag: string;
  /** `DATABASE_MAX_CONNS`, after the prefix that the walk began with. */
  readonly variable: string;
  /** `databasemaxconns` */
  readonly flat: string;
  /** The last key, folded. */
  readonly folded: string;
}

/** Gives the path one key further down. */
export type Speller = (above: SpelledPath, key: string) => SpelledPath;

export const topPath = (prefix = ''): SpelledPath => ({ keys: [], flag: '--', variable: prefix, flat: '', folded: '' });

export function newSpeller(): Speller {
  const known = new Map<string, { kebab: string; constant: string; folded: string }>();
  return (above, key) => {
    let word = known.get(key);
    if (!word) {
      const kebab = kebabCase(key);
      word = { kebab, constant: kebab.toUpperCase().replace(/[^A-Z\d]/g, '_'), folded: foldKey(key) };
      known.set(key, word);
    }
    const isTop = above.keys.length === 0;
    return {
      keys: above.keys.concat(key),
      // Joining gives flat strings, which a Map need not copy before it can hash them.
      flag: [above.flag, word.kebab].join(isTop ? '' : '-'),
      variable: [above.variable, word.constant].join(isTop ? '' : '_'),
      flat: [above.flat, word.folded].join(''),
      folded: word.folded,
    };
  };
}
