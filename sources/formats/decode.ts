// Bytes to text, in the encodings that editors save settings in.
import { attempt } from '../contract/attempt.js';
import { sourceText } from '../contract/position.js';
import type { Fault, Origin } from '../contract/source.js';
import type { ReadOptions } from './format.js';
import { say } from './messages.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface Decoded {
  /** Without its byte order mark. Empty if the input was refused. */
  readonly text: string;
  readonly faults: readonly Fault[];
  /** Absent if the input was refused. */
  readonly encoding?: Encoding;
}

const MARKS: readonly { encoding: Encoding | 'utf-32'; bytes: readonly number[] }[] = [
  { encoding: 'utf-8', bytes: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-32', bytes: [0xff, 0xfe, 0, 0] },
  { encoding: 'utf-32', bytes: [0, 0, 0xfe, 0xff] },
  { encoding: 'utf-16le', bytes: [0xff, 0xfe] },
  { encoding: 'utf-16be', bytes: [0xfe, 0xff] },
];

/** Windows-1252 from 0x80 to 0x9F, where it differs from Latin-1. Some versions of TextDecoder confuse the two. */
const WINDOWS_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The UTF-16 code unit that a byte of Windows-1252 stands for. */
export const windowsUnit = (byte: number): number => (byte >> 5 === 4 ? WINDOWS_HIGH.charCodeAt(byte - 0x80) : byte);

function decodeWindows(bytes: Uint8Array): string {
  const units = new DataView(new ArrayBuffer(bytes.length * 2));
  bytes.forEach((byte, index) => units.setUint16(index * 2, windowsUnit(byte), true));
  return new TextDecoder('utf-16le').decode(units);
}

/** UTF-16 with no mark shows in its ASCII characters, whose high byte is zero: the first one, or most of them. */
function guessEncoding(bytes: Uint8Array): Encoding {
  const sample = bytes.subarray(0, 512);
  if (!sample.includes(0)) return 'utf-8';
  const isHigh = (side: number): boolean =>
    sample[side] === 0 || sample.filter((byte, index) => byte === 0 && index % 2 === side).length > sample.length / 4;
  return isHigh(1) ? 'utf-16le' : isHigh(0) ? 'utf-16be' : 'utf-8';
}

const decodeStrictly = (bytes: Uint8Array, encoding: Encoding): string | undefined =>
  attempt(() => new TextDecoder(encoding, { fatal: true }).decode(bytes));

function isLarger(input: string | Uint8Array, limit: number): boolean {
  if (input.length > limit) return true;
  return typeof input === 'string' && input.length * 3 > limit && new TextEncoder().encode(input).length > limit;
}

const placeOf = (origin: Origin, text: string, at: number): Origin => ({
  ...origin,
  ...sourceText(text).positionOf(at),
});

const refused = (fault: Fault): Decoded => ({ text: '', faults: [fault] });

const GIT_CRYPT = '\0GITCRYPT\0';
const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n/;

/** Whether git-crypt has locked a file. */
export function isLocked(input: string | Uint8Array): boolean {
  if (typeof input === 'string') return input.startsWith(GIT_CRYPT);
  return input[0] === 0 && String.fromCharCode(...input.subarray(0, GIT_CRYPT.length)) === GIT_CRYPT;
}

function accepted(text: string, encoding: Encoding, origin: Origin, faults: Fault[] = []): Decoded {
  if (text.startsWith('version ') && LFS_POINTER.test(text))
    return refused({ code: 'syntax', says: say('format.git-lfs'), hint: say('format.git-lfs-hint'), origin });
  const nul = text.indexOf('\0');
  if (nul < 0) return { text, faults, encoding };
  return refused({ code: 'syntax', says: say('format.binary'), origin: placeOf(origin, text, nul) });
}

/** Of bytes that are not text in the encoding which they show. `isMarked` says that a byte order mark showed it. */
function decodeDamaged(body: Uint8Array, encoding: Encoding | 'utf-32', isMarked: boolean, origin: Origin): Decoded {
  const hint = say('format.save-as-utf-8');
  if (encoding === 'utf-32') return refused({ code: 'syntax', says: say('format.utf-32'), origin, hint });
  if (encoding !== 'utf-8')
    return refused({ code: 'syntax', says: say(isMarked ? 'format.broken-utf-16' : 'format.binary'), origin });

  const lossy = new TextDecoder().decode(body);
  const place = placeOf(origin, lossy, lossy.indexOf('\uFFFD'));
  const warning: Fault = { code: 'encoding', says: say('format.windows-1252'), hint, origin: place };
  return accepted(decodeWindows(body), 'windows-1252', origin, [warning]);
}

/** The text of a file. It never throws: what cannot be text, or is past the size limit, gives a fault. */
export function decodeText(input: string | Uint8Array, { origin, limits }: ReadOptions): Decoded {
  if (isLarger(input, limits.fileSize))
    return refused({ code: 'limit', says: say('format.too-large', { limit: limits.fileSize }), origin });
  if (isLocked(input))
    return refused({ code: 'syntax', says: say('format.git-crypt'), hint: say('format.git-crypt-hint'), origin });
  if (typeof input === 'string') return accepted(input[0] === '\uFEFF' ? input.slice(1) : input, 'utf-8', origin);

  const marked = MARKS.find(({ bytes }) => bytes.every((byte, index) => input[index] === byte));
  const encoding = marked?.encoding ?? guessEncoding(input);
  const body = input.subarray(marked?.bytes.length);
  const text = encoding === 'utf-32' ? undefined : decodeStrictly(body, encoding);
  return text === undefined
    ? decodeDamaged(body, encoding, !!marked, origin)
    : accepted(text, encoding as Encoding, origin);
}
