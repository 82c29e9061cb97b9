// What a placeholder puts in as the user or password of a URL must not change the rest of that URL.
import { untyped } from '../../../sources/contract/tree.js';
import { maskUrlPasswords } from '../../../sources/text/url-password.js';
import type { Piece } from '../../expand/evaluate.js';
import { itemShapeOf } from '../state/slot.js';
import type { Owner, State } from '../state/state.js';

/** What ends a user or password, or is not allowed in a URL. People already encode by hand, so `%40` stays. */
// eslint-disable-next-line no-control-regex
const UNSAFE = /[/?#@\\\s\0-\x1f\x7f]|%(?![\da-f]{2})/gi;

export interface Joined {
  readonly text: string;
  /** A user or password ends early in `text`. */
  readonly isBroken?: boolean;
  /** The usual rule for URLs would leave a part of a password unmasked. */
  readonly showsPassword: boolean;
  /** What a URL that was not encoded is made of, for an `opt.url` that reads it. */
  readonly pieces?: readonly Piece[];
}

/** Gives what encodes a user or password for `owner`. Nothing if it is no URL. */
function encoderFor(owner: Owner): ((text: string) => string) | undefined {
  if (typeof owner === 'string' || itemShapeOf(owner).type.name !== 'url') return undefined;
  const isList = itemShapeOf(owner) !== owner.shape;
  return (text) => text.replace(UNSAFE, encodeURIComponent).replaceAll(',', isList ? '%2C' : ',');
}

/** Notes a password as a secret: as it was given, as it stands in the URL, and as a parsed URL has it. */
function notePassword({ secrets }: State, name: string, given: string, password: string): void {
  const parsed = Object.assign(new URL('x://h'), { password }).password;
  secrets.add(name);
  for (const spelling of new Set([given, password, parsed])) secrets.add(untyped(spelling));
}

/** The pieces of an expanded text as one. */
export function joinPieces(state: State, owner: Owner, pieces: readonly Piece[]): Joined {
  const whole = pieces.map(({ text }) => text).join('');
  if (!whole.includes('@') || !whole.includes('//')) return { text: whole, showsPassword: false };
  // Only what is written counts as a `//` or an `@`.
  const outline = pieces.map(({ text, putInBy }) => (putInBy ? '_'.repeat(text.length) : text)).join('');
  const logins = [...outline.matchAll(/\/\/[^/?#\s]*@/g)];
  const encode = encoderFor(owner);
  let [text, withoutPasswords, at, isBroken] = ['', '', 0, false];

  for (const { text: given, putInBy } of pieces) {
    const login = putInBy && logins.find(({ index, 0: { length } }) => index < at && at < index + length);
    const spelt = login && encode ? encode(given) : given;
    const isAfterColon = !!login && whole.slice(login.index, at).includes(':');
    const passwordIn = (part: string): string => (isAfterColon ? part : part.replace(/^[^:]*:?/, ''));
    const password = login ? passwordIn(spelt) : '';
    if (password) notePassword(state, putInBy!, passwordIn(given), password);
    isBroken ||= !!login && /[/?#@]/.test(spelt);
    text += spelt;
    withoutPasswords += password ? `${spelt.slice(0, -password.length)}x` : spelt;
    at += given.length;
  }
  const showsPassword = maskUrlPasswords(text) !== maskUrlPasswords(withoutPasswords);
  return { text, isBroken, showsPassword, pieces: encode || logins.length === 0 ? undefined : pieces };
}
