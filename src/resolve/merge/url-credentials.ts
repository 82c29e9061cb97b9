// What a placeholder puts in as the user or password of a URL must not change the rest of that URL.
import { maskUrlPasswords } from '../../../sources/text/url-password.js';
import type { Piece } from '../../expand/evaluate.js';

/** What ends a user or password, or is not allowed in a URL. People already encode by hand, so `%40` stays. */
// eslint-disable-next-line no-control-regex
const UNSAFE = /[/?#@\\\s\0-\x1f\x7f]|%(?![\da-f]{2})/gi;

export interface FilledUrl {
  readonly text: string;
  /** What put a password in, and that password as given, as it stands in `text`, and as a parsed URL has it. */
  readonly passwords: readonly { readonly name: string; readonly spellings: readonly string[] }[];
  /** A user or password ends early in `text`. */
  readonly isBroken: boolean;
  /** The usual rule for URLs would leave a part of a password unmasked. */
  readonly showsPassword: boolean;
}

/** The pieces as one text. `alsoEncode` is given for a URL, and has more characters to encode, such as a list's comma. */
export function fillUrl(pieces: readonly Piece[], alsoEncode: string | undefined): FilledUrl {
  // Only what is written counts as a `//` or an `@`.
  const outline = pieces.map(({ text, putInBy }) => (putInBy ? '_'.repeat(text.length) : text)).join('');
  const spans = Array.from(
    outline.matchAll(/\/\/[^/?#\s]*@/g),
    ({ 0: { length }, index }) => [index + 2, index + length] as const,
  );
  const whole = pieces.map(({ text }) => text).join('');
  const passwords: FilledUrl['passwords'][number][] = [];
  let [text, blanked, at, isBroken] = ['', '', 0, false];

  for (const piece of pieces) {
    const [start] = (piece.putInBy && spans.find(([from, to]) => from <= at && at < to)) || [];
    let spelt = piece.text;
    let passwordAt = spelt.length;
    if (start !== undefined) {
      if (alsoEncode === undefined) isBroken ||= /[/?#@]/.test(spelt);
      else spelt = [...alsoEncode].reduce(encodeAll, spelt.replace(UNSAFE, encodeURIComponent));
      const after = (one: string): number =>
        whole.slice(start, at).includes(':') ? 0 : one.indexOf(':') + 1 || one.length;
      passwordAt = after(spelt);
      const password = spelt.slice(passwordAt);
      const parsed = Object.assign(new URL('x://h'), { password }).password;
      if (password)
        passwords.push({ name: piece.putInBy!, spellings: [piece.text.slice(after(piece.text)), password, parsed] });
    }
    text += spelt;
    blanked += spelt.slice(0, passwordAt) + (passwordAt < spelt.length ? 'x' : '');
    at += piece.text.length;
  }
  return { text, passwords, isBroken, showsPassword: maskUrlPasswords(text) !== maskUrlPasswords(blanked) };
}

const encodeAll = (text: string, sign: string): string => text.replaceAll(sign, encodeURIComponent(sign));
