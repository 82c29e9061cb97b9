// Bytes to text, in the encodings that editors save settings in.
import type { Phrase } from '../phrase.js';
import { sourceText } from '../position.js';
import type { Fault, ProblemCode } from '../source.js';
import type { ReadOptions } from './format.js';
import { say } from './words.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface Decoded {
  /** Without its byte order mark. Empty if the input was refused. */
  readonly text: string;
  readonly faults: readonly Fault[];
  /** Absent if the input was refused. */
  readonly encoding?: Encoding;
}

const MARKS: readonly (readonly [Encoding | 'utf-32', readonly number[]])[] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32', [0xff, 0xfe, 0, 0]],
  ['utf-32', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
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

function decodeStrictly(bytes: Uint8Array, encoding: Encoding): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function isLarger(input: string | Uint8Array, limit: number): boolean {
  if (input.length > limit) return true;
  return typeof input === 'string' && input.length * 3 > limit && new TextEncoder().encode(input).length > limit;
}

/** The text of a file. It never throws: what cannot be text, or is past the size limit, gives a fault. */
export function decodeText(input: string | Uint8Array, { origin, limits }: ReadOptions): Decoded {
  const placeOf = (text: string, at: number): Fault['origin'] => ({ ...origin, ...sourceText(text).positionOf(at) });
  const refuse = (code: ProblemCode, says: Phrase, more?: Partial<Fault>): Decoded => ({
    text: '',
    faults: [{ code, says, origin, ...more }],
  });
  function accept(text: string, encoding: Encoding, faults: Fault[] = []): Decoded {
    const nul = text.indexOf('\0');
    if (nul >= 0) return refuse('syntax', say('format.binary'), { origin: placeOf(text, nul) });
    return { text, faults, encoding };
  }

  if (isLarger(input, limits.fileSize)) return refuse('limit', say('format.too-large', { limit: limits.fileSize }));
  if (typeof input === 'string') return accept(input[0] === '\uFEFF' ? input.slice(1) : input, 'utf-8');

  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => input[index] === byte));
  const [encoding, mark] = marked ?? [guessEncoding(input), []];
  if (encoding === 'utf-32') return refuse('syntax', say('format.utf-32'), { hint: say('format.save-as-utf-8') });
  const body = input.subarray(mark.length);
  const text = decodeStrictly(body, encoding);
  if (text !== undefined) return accept(text, encoding);
  if (encoding !== 'utf-8') return refuse('syntax', say(marked ? 'format.broken-utf-16' : 'format.binary'));

  const lossy = new TextDecoder().decode(body);
  const place = placeOf(lossy, lossy.indexOf('\uFFFD'));
  const hint = say('format.save-as-utf-8');
  const warning: Fault = { code: 'encoding', says: say('format.windows-1252'), hint, origin: place };
  return accept(decodeWindows(body), 'windows-1252', [warning]);
}
