import { phrases } from '../../text/phrase.js';

/** The English messages about what SOPS and dotenvx give. */
export const messages = {
  'sops.unmatched': 'cannot be decrypted: the values that sops gave do not match its keys',
  'sops.comment':
    'the value of {key} has a # after a space: varve takes the rest as a comment, and sops as a part of it',
  'sops.space': 'the value of {key} has white space at one end, which varve drops and sops keeps',
  'sops.quote': 'the value of {key} opens a quote that it does not close, so varve keeps the quote, as sops does',
  'sops.escape': 'the value of {key} has a backslash in double quotes, which varve and sops read differently',
  'sops.differs-hint': 'Run `sops edit {name}`, and remove that or put the whole value in single quotes.',
  'dotenvx.unexpanded': 'the value of {key} has a $ that dotenvx would replace, and varve keeps as it is',
  'dotenvx.unexpanded-hint':
    'If it is plain text, put the encrypted value in single quotes. Else set the variable, or give it a default.',
} as const;

export const say = phrases(messages);
