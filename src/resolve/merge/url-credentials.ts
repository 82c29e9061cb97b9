// What a placeholder puts in as the user, the password or a secret parameter of a URL must not change the rest of that URL.
import { untyped } from '../../../sources/contract/tree.js';
import { maskUrlPasswords, SECRET_PARAMETER } from '../../../sources/text/url-password.js';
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

/** A stretch of a URL that holds credentials. */
interface Spot {
  readonly from: number;
  readonly to: number;
  /** `token`: the user of a web address that has no password. The usual mask hides it, unless it ends early. */
  readonly is: 'login' | 'token' | 'parameter';
}

/** Only what is written counts as a sign of the URL. */
function spotsIn(pieces: readonly Piece[]): Spot[] {
  const outline = pieces.map(({ text, putInBy }) => (putInBy ? '_'.repeat(text.length) : text)).join('');
  const find = (pattern: RegExp, kindOf: (match: RegExpExecArray) => Spot['is']): Spot[] =>
    Array.from(outline.matchAll(pattern), (match) => ({
      from: match.index,
      to: match.index + match[0].length,
      is: kindOf(match),
    }));
  const isWeb = (at: number): boolean => /(?:https?|wss?):$/.test(outline.slice(Math.max(at - 6, 0), at));
  return [
    ...find(/\/\/[^/?#\s]*@/g, ({ 0: login, index }) => (isWeb(index) && !login.includes(':') ? 'token' : 'login')),
    // After a `;`, as SQL Server's drivers have it, nothing is percent-decoded.
    ...find(SECRET_PARAMETER, () => 'parameter').filter(({ from }) => outline[from] !== ';'),
  ];
}

function encoded(text: string, { is }: Spot, isItem: boolean): string {
  return text
    .replace(is === 'parameter' ? /[#&;+\s]|%(?![\da-f]{2})/gi : UNSAFE, encodeURIComponent)
    .replaceAll(',', isItem ? '%2C' : ',');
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
  if (!whole.includes('//') || !/[@=]/.test(whole)) return { text: whole, showsPassword: false };
  const spots = spotsIn(pieces);
  const isUrl = typeof owner !== 'string' && itemShapeOf(owner).type.name === 'url';
  const isItem = typeof owner !== 'string' && itemShapeOf(owner) !== owner.shape;
  const separator = isItem && (owner.shape.settings.separator ?? ',');
  let [text, withoutPasswords, at, isBroken, isSplit] = ['', '', 0, false, false];

  for (const { text: given, putInBy } of pieces) {
    const spot = putInBy ? spots.find(({ from, to }) => from < at && at < to) : undefined;
    const spelt = spot && isUrl ? encoded(given, spot, isItem) : given;
    const isAllSecret =
      spot?.is === 'parameter' ||
      (spot && whole.slice(spot.from, at).includes(':')) ||
      (spot?.is === 'token' && !given.includes(':') && /[/?#@]/.test(given));
    const passwordIn = (part: string): string => (isAllSecret ? part : part.replace(/^[^:]*:?/, ''));
    const password = spot ? passwordIn(spelt) : '';
    if (password) notePassword(state, putInBy!, passwordIn(given), password);
    isBroken ||= !!spot && (spot.is === 'parameter' ? /[#&]/ : /[/?#@]/).test(spelt);
    isSplit ||= separator !== false && password.split(separator).length > 1;
    text += spelt;
    withoutPasswords += password ? `${spelt.slice(0, -password.length)}x` : spelt;
    at += given.length;
  }
  const showsPassword = isSplit || maskUrlPasswords(text) !== maskUrlPasswords(withoutPasswords);
  return {
    text,
    isBroken: isBroken || isSplit,
    showsPassword,
    pieces: isUrl || spots.length === 0 ? undefined : pieces,
  };
}
