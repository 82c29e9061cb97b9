import { phrases } from '../../phrase.js';

/** The English words of the editor. None shows a value. */
export const words = {
  'edit.refused': 'cannot set {path}: {reason}',
  'edit.no-path': 'no key is named',
  'edit.not-json': 'the new value is not valid JSON',
  'edit.top-level': 'the file does not hold a map of keys',
  'edit.not-a-map': '{parent} is a single value, with no keys below it',
  'edit.bad-index': '{parent} is a list, so an index from 0 to {length} must follow it',
  'edit.ambiguous': 'it could mean {first} or {second}; spell it as the file does',
  'edit.shared': 'a YAML alias or merge key shares it with another place, which would change too',
  'edit.encoding': 'the file is in {encoding}, which lacks a character of the new text',
  'edit.unsafe': 'it cannot be written here without changing something else; edit the file by hand',
} as const;

export type WordId = keyof typeof words;

export const say = phrases(words);
