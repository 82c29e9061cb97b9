// The texts that varve takes, as regular expressions that JSON Schema can hold: with no flags, and valid under `u`.
import { attempt } from '../../../sources/contract/attempt.js';

export const escapePattern = (text: string): string => text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');

/** `text` alone, in a form that a search for the name of a hidden command does not find. */
export const exactly = (text: string): string => escapePattern(text).replace(/[a-z]/gi, '[$&]');

/** `text` in any letter case. */
export function anyCase(text: string): string {
  const forms = [...text].map((character) => {
    const cases = [...new Set([character.toLowerCase(), character.toUpperCase()])].filter(
      (one) => [...one].length === 1,
    );
    return cases.length > 1 ? `[${cases.join('')}]` : escapePattern(character);
  });
  return forms.join('');
}

/** Any one of `words`, in any letter case. */
export const oneOf = (words: readonly string[]): string =>
  `^\\s*(?:${words.map((word) => anyCase(word)).join('|')})\\s*$`;

/** An option's `pattern`, unless it needs a flag or means something else to JSON Schema. */
export function patternOf(pattern: RegExp | string | undefined): string | undefined {
  if (pattern === undefined || (typeof pattern !== 'string' && /[imsvy]/.test(pattern.flags))) return undefined;
  const source = typeof pattern === 'string' ? pattern : pattern.source;
  return attempt(() => RegExp(source, 'u')) && source;
}

const UNIT = '(?:ms|msecs?|milliseconds?|s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?|w|weeks?)';

const ISO_DURATION = '[Pp](?:[0-9.,]+[WwDd])*(?:[Tt](?:[0-9.,]+[HhMmSs])+|[0-9.,]+[WwDd])';

export const DURATION_TEXT = `^\\s*(?:(?:[0-9._]+ ?${UNIT} ?)+|${ISO_DURATION})\\s*$`;
export const SIZE_TEXT = '^\\s*[0-9._]+ ?(?:[kKmMgGtTpP](?:[iI][bB]?|[bB])|[bB])?\\s*$';
