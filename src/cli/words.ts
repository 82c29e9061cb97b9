import { phrases } from '../../sources/phrase.js';

/** The English words of `run`. */
export const words = {
  'run.warning': '{program}: warning: {warning}',
  'run.no-handler': 'the command "{command}" has no handler',
} as const;

export const say = phrases(words);
