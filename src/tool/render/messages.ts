import { phrases } from '../../../sources/text/phrase.js';

/** The English messages of `varve render`. */
export const messages = {
  'render.html-needs-public': 'can be html only with --public, since a page must hold no other value',
  'render.not-json': 'the values cannot be written as html: {reason}',
} as const;

export const say = phrases(messages);
