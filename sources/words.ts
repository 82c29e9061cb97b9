import { phrases } from './phrase.js';

/** The English words of the local sources. */
export const words = {
  'source.failed': 'cannot be read: {reason}',
  'source.not-object': 'it must give a plain object',
  'source.did-you-mean': 'Did you mean {name}?',

  'file.missing': 'there is no such file',
  'file.missing-folder': 'there is no such folder',
  'file.is-folder': 'is a folder, not a file',
  'file.not-folder': 'is a file, not a folder',
  'file.denied': 'cannot be read: permission denied',
  'file.too-large': 'is larger than the limit of {bytes} bytes',
  'file.raise-limit': 'Raise limits.{limit} if this is meant.',
  'file.rivals': 'and {others} are in one place, and only one of them can be read',
  'file.rivals-hint': 'Remove one, or name the one to use.',
  'file.skipped': 'is skipped, because its name ends in none of {extensions}',
  'file.not-text': 'is skipped, because it is not text',
  'file.bad-extends': '$extends must be a path or a list of paths',
  'file.extends-ring': '$extends forms a ring: {chain}',
  'file.extends-deep': '$extends nests deeper than the limit of {depth}',
  'file.named-by': 'It is named by {place}.',
  'file.both-variables': 'and {name} are both set',
  'file.both-variables-hint': 'Unset one of them.',

  'argv.unknown-flag': 'is not a known flag',
  'argv.other-command': 'It belongs to the command "{command}".',
  'argv.local-flag': 'It does not apply to the command "{command}".',
  'argv.closed-flag': 'cannot be given as a flag',
  'argv.use-variable': 'Set the variable {variable} instead.',
  'argv.use-file': 'Set it in a config file instead.',
  'argv.needs-value': 'needs a value',
  'argv.needs-values': 'needs {count} values',
  'argv.dash-value': 'Write {flag}=VALUE for a value that starts with a dash.',
  'argv.takes-no-value': 'takes no value',
  'argv.repeated': 'is given more than once',
  'argv.bad-choice': 'must be one of {choices}',
  'argv.renamed': 'is now called {name}',
  'argv.unknown-command': 'unknown command "{word}"',
  'argv.commands': 'The commands are: {names}.',
  'argv.surplus': 'unexpected argument "{word}"',
  'argv.surplus-after': 'unexpected argument after the value of {flag}',
  'argv.quote-it': 'Put a value that holds spaces in quotes.',
  'argv.use-equals': 'To give {flag} a value, write {flag}=VALUE.',
} as const;

export const say = phrases(words);
