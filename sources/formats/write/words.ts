import { phrases } from '../../phrase.js';

/** The English words of the writers. None shows a value. */
export const words = {
  'write.unwritable': '{path} cannot be written as {format}: {reason}',
  'write.top': 'the top level',
  'write.not-data': 'it is not plain data',
  'write.too-deep': 'it holds itself, or nests too deeply',
  'write.not-a-map': 'it must be a map of keys',
  'write.null': 'the format has no null',
  'write.not-finite': 'the format has no infinity or NaN',
  'write.character': 'it holds characters that the format cannot',
  'write.key': 'the format cannot spell its key',
  'write.empty-list': 'the format has no empty list',
  'write.nested-list': 'the format has no list or map inside a list',
  'write.variable-name': 'its name would not be that of a variable',
  'write.same-variable': '{other} is also {name}',
} as const;

export type WordId = keyof typeof words;

export const say = phrases(words);
