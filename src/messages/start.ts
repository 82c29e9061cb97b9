import { phrases } from '../../sources/text/phrase.js';

/** The English messages of a program's start. */
export const messages = {
  'start.other-parser': 'If another parser reads the command line, leave it to that one with the input `argv: []`.',
} as const;

export const say = phrases(messages);
