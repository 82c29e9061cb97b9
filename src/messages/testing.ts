import { phrases } from '../../sources/text/phrase.js';

/** The English messages of `varve/testing`. */
export const messages = {
  'testing.asks': 'varve found no valid stand-in for {paths}. Give it in the values of the test.',
  'testing.asks-many': 'varve found no valid stand-ins for {paths}. Give them in the values of the test.',
  'testing.stood-in':
    "These were not given, and have stand-ins: {paths}. If one is at fault, give it in the test's values.",
  'testing.other-command': '{path} is an option of the command "{command}"',
  'testing.other-command-hint': "Name it in the third argument: { command: '{command}' }.",
} as const;

export const say = phrases(messages);
