import { phrases } from '../../sources/text/phrase.js';

/** The English messages of live reload. */
export const messages = {
  'live.emptied': 'has become empty, as a file is in the middle of a save',
  'live.emptied-hint': 'If it is meant to set nothing, write an empty line to it.',
  'live.refused': 'the program refused the new settings: {reason}',
  'live.accept-timeout': 'the program did not accept the new settings within {time} ms',
  'live.accept-stalled':
    'the program has been asked to accept new settings for a minute, and no reload goes on until it answers',
  'live.accept-stalled-hint': 'Set `acceptTimeout`, after which they count as refused.',
  'live.no-answer-again': 'it has given no answer for 20 seconds',
  'live.no-answer': 'it has given no answer for a minute',
  'live.failed': 'the reload failed: {reason}',
  'live.subscriber-failed': 'a subscriber failed: {reason}',
  'live.open-failed': '{name} could not be opened: {reason}',
  'live.reopen-failed': '{name} could not be opened with the new {changed}: {reason}',
  'live.close-failed': '{name} could not be closed: {reason}',
  'live.closed': 'the watch was closed before the reload ended',
} as const;

export const say = phrases(messages);
