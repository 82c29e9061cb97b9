import { phrases } from './phrase.js';

/** The English words of the local sources. */
export const words = {
  'source.failed': 'cannot be read: {reason}',
} as const;

export const say = phrases(words);
