import { phrases } from '../../../sources/text/phrase.js';

/** The English messages of `varve scan`. */
export const messages = {
  'scan.no-input': 'nothing says where the secrets are',
  'scan.no-input-hint': 'Give --schema, or name a config or .env file with --file.',
  'scan.found': 'holds the secret of {path}{how}',
  'scan.found-unnamed': 'holds a secret that the load read and no option uses{how}',
  'scan.in-base64': ', in base64',
  'scan.in-utf16': ', in UTF-16',
  'scan.more-lines': 'It is on {count} more lines of this file.',
  'scan.too-short': 'the secret of {path} was skipped: it is too short to mean anything, with under {count} characters',
  'scan.no-secrets': 'the load has no secret to look for, so no file was searched',
  'scan.no-secrets-hint': 'Run the scan with the variables and files that the build had.',
  'scan.no-files': 'holds no file',
  'scan.missing': 'does not exist',
  'scan.unreadable': 'cannot be read: {reason}',
  'scan.not-a-file': 'was skipped, since it is neither a file nor a folder, nor a link to one',
  'scan.not-unpacked': 'cannot be unpacked, so it was searched only as it is: {reason}',
} as const;

export const say = phrases(messages);
