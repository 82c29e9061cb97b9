import { phrases } from '../../sources/text/phrase.js';

/** The English messages of the writers and the editor. None shows a value. */
export const messages = {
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
  'write.one-item': "the file's owner has no list of one item; give the item alone",
  'write.nested-list': 'the format has no list or map inside a list',
  'write.empty': 'the format has no empty list or map',
  'write.flat': 'the format has no list or map',
  'write.shell-name': 'sh has no variable named {name}',
  'write.variable-name': 'its name would not be that of a variable',
  'write.same-variable': '{other} is also {name}',
  'write.ini-quotes': "{path} is written in quotes, which Python's configparser and some other readers of INI keep",
  'write.ini-below': "{path} starts on the line below its key, so Python's configparser puts a line break before it",
  'write.ini-list': "{path} is written as key[], which Python's configparser and some other readers of INI do not know",
  'write.php-section': '{path} is written as a section below another, where PHP wants keys with dots in them',
  'write.sh-only':
    "{path} is quoted for sh, and dotenv and Node's --env-file may misread it: no quotes hold it for all",

  'edit.refused': 'cannot set {path}: {reason}',
  'edit.no-path': 'no key is named',
  'edit.not-json': 'the new value is not valid JSON',
  'edit.top-level': 'the file does not hold a map of keys',
  'edit.not-a-map': '{parent} is a single value, with no keys below it',
  'edit.bad-index': '{parent} is a list, so an index from 0 to {length} must follow it',
  'edit.ambiguous': 'it could mean {first} or {second}; spell it as the file does',
  'edit.shared': 'a YAML alias or merge key shares it with another place, which would change too',
  'edit.encoding': 'the file is in {encoding}, which lacks a character of the new text',
  'edit.holds-list': '{path} holds a list, which a single value would replace',
  'edit.holds-map': '{path} holds a map, which a single value would replace',
  'edit.holds-hint': 'Name one of its items, or give the new value as JSON. To replace it anyway, add --as.',
  'edit.sops': 'the file is encrypted with SOPS, whose integrity check an edit would break; use `sops set`',
  'edit.new-section': '{path} is put in a section below another',
  'edit.new-section-hint': 'For a key that holds dots, write the path as section["a.b"].',
  'edit.unsafe': 'it cannot be written here without changing something else; edit the file by hand',
} as const;

export type MessageId = keyof typeof messages;

export const say = phrases(messages);
