import { phrases } from '../../sources/text/phrase.js';

/** The English messages of a program's start. */
export const messages = {
  'start.other-parser': 'If another parser reads the command line, leave it to that one with the input `argv: []`.',
  'start.values-stay': 'The last good values stay.',
} as const;

export const say = phrases(messages);
