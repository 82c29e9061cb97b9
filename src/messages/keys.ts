import { phrases } from '../../sources/text/phrase.js';

/** The English hints for keys and variables that set nothing. */
export const messages = {
  'key.belongs': 'It belongs under {group}, as {home}.',
  'key.belongs-top': 'It belongs at the top level.',
  'key.belongs-either': 'It belongs in one of these places: {homes}.',
  'key.near-or-elsewhere': 'Did you mean {name}? If not: {elsewhere}',
  'key.variable-form': 'A part of that option is set as {form}.',
} as const;

export const say = phrases(messages);
