import { phrases } from '../../sources/text/phrase.js';

/** The English words of the inspector's page. */
export const messages = {
  'inspect.title': '{name}: settings',
  'inspect.good': 'Up to date',
  'inspect.loaded': 'Valid',
  'inspect.bad': 'Not up to date',
  'inspect.failed': 'Not valid',
  'inspect.offline': 'No answer from the service. This is its last known state.',
  'inspect.revision': 'Revision {revision}',
  'inspect.fingerprint': 'Fingerprint',
  'inspect.standing': 'The last reload was rejected. The last good settings stay in use.',
  'inspect.failure': 'The settings do not load. Only the values that were good are listed.',
  'inspect.restart': 'Waiting for a restart:',
  'inspect.warnings': 'Warnings ({count})',
  'inspect.settings': 'Settings',
  'inspect.filter': 'Filter by name, value or origin',
  'inspect.only-set': 'Hide defaults',
  'inspect.count': '{shown} of {total}',
  'inspect.none': 'No setting to show.',
  'inspect.legend': 'Layers run from lowest to highest. The marked value wins, and shadows those that are struck out.',
  'inspect.setting': 'Setting',
  'inspect.value': 'Value in use',
  'inspect.flags': 'command line',
  'inspect.mounted': 'mounted secrets',
  'inspect.line': 'line {line}',
  'inspect.wins': 'wins',
  'inspect.shadowed': 'shadowed',
  'inspect.changed': 'changed',
  'inspect.needs-restart': 'restart',
  'inspect.sources': 'Sources',
  'inspect.history': 'History',
  'inspect.rejected': 'Rejected',
  'inspect.more': 'and {count} more',
} as const;

export const say = phrases(messages);
