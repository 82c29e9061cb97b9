import { phrases } from '../../sources/phrase.js';

/** The English words of the resolver. `{reason}` is always words of the user's own code or data. */
export const words = {
  'value.wrong': '{path} must be {expected}, not {found}',
  'value.refused': '{path} is not valid: {reason}',
  'value.top': 'the top level',
  'value.text': 'a single value',
  'value.list': 'a list',
  'value.map': 'a map',
  'value.null': 'empty',
  'value.items': '{count} items',
  'value.one-item': '1 item',
  'value.bad-json': '{path} must be valid JSON',
  'value.bad-pair': '{path} must be {expected}, but an item has no "="',
  'value.bad-index': '{path} has a length of {count}, so the index must be from 0 to {count}',
  'value.first-index': '{path} has no items yet, so the index must be 0',
  'value.not-index': '{path} is a list, so a key below it must be an index',
  'value.unusual': '{path} is usually one of {choices}, not {found}',
  'value.too-deep': 'the settings nest deeper than the limit of {limit} (limits.depth)',
  'value.kubernetes': 'was set by Kubernetes, for a Service of the same name, and is no value for {path}',
  'value.kubernetes-hint': "Set enableServiceLinks: false in the Pod's spec, or set {name} there yourself.",

  'key.unknown': '{key} is not a known setting',
  'key.is-command': '{key} is a command, so only a section of settings can stand under it',
  'key.two-spellings': '{key} and {other} ({place}) both set {path}; {key} wins',
  'key.renamed': '{key} is now called {name}',
  'key.renamed-variable': 'is now called {name}',
  'key.too-deep': 'has a path that is deeper than the limit of {limit} (limits.depth)',
  'key.unknown-variable': 'is not a known variable',
  'key.control-in-dotenv': '{name} works only in the environment, not in a .env file',

  'check.required': '{path} is required',
  'check.set-one': 'Set {way}.',
  'check.set-two': 'Set {ways} or {way}.',
  'check.set-more': 'Set {ways}, or {way}.',
  'check.key-in-file': '{path} in {file}',
  'check.failed': '{path}: {reason}',
  'check.command-failed': '{reason}',
  'check.set-by': '{path} ({place})',
  'check.and': '{others} and {last}',
  'check.deprecated': '{path} is deprecated: {advice}',
  'check.deprecated-command': 'the command "{command}" is deprecated: {advice}',
  'check.disabled': 'is ignored, because the other settings turn {path} off',
  'check.unknown-profile': 'the profile "{profile}" matches no file',
  'check.bad-profile': 'a profile must be a name, with no slash',
} as const;

export const say = phrases(words);
