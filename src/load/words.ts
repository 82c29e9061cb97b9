import { phrases } from '../../sources/phrase.js';

/** The English words of the loader. */
export const words = {
  'load.async': 'can only be read asynchronously',
  'load.async-hint': 'Use `await load(config)` in place of `loadSync(config)`.',
} as const;

export const say = phrases(words);
