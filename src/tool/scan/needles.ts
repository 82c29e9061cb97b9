// The byte strings that give a secret away. The finder reads through escapes, so those need none of their own.
import { bytesOf } from './escapes.js';

export interface Needle {
  /** With no line ends, which the finder passes over: a key or a long base64 text may be wrapped anywhere. */
  readonly bytes: string;
  readonly encoding: 'text' | 'base64' | 'utf16';
}

const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);
const inSingleQuotes = (text: string): string => inJson(text).replaceAll('\\"', '"').replaceAll("'", "\\'");
const inAscii = (json: string): string =>
  json.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`);

/** Base64 hides escapes from the finder. An inline source map is base64 of JSON, which holds code, which holds a string. */
function formsUnderBase64(secret: string): Set<string> {
  const inCode = [secret, inJson(secret), inSingleQuotes(secret)];
  const inMap = inCode.map(inJson);
  const inUrl = encodeURIComponent(Buffer.from(secret).toString());
  return new Set([...inCode, ...inMap, ...inMap.map(inAscii), inUrl]);
}

/** The digits that `text` alone decides, after 0, 1 or 2 other bytes, in both alphabets. */
function inBase64(text: string): string[] {
  return [0, 1, 2].flatMap((offset) => {
    const bytes = Buffer.concat([Buffer.alloc(offset), Buffer.from(text)]);
    const [first, end] = [Math.ceil((offset * 4) / 3), Math.floor((bytes.length * 4) / 3)];
    return [bytes.toString('base64').slice(first, end), bytes.toString('base64url').slice(first, end)];
  });
}

function inUtf16(text: string): string[] {
  const bytes = Buffer.from(text, 'utf16le');
  // Without the zeros at its ends, ASCII is the same in both byte orders.
  return [bytes.toString('latin1'), bytes.swap16().toString('latin1')].map((one) => one.replace(/^\0|\0$/g, ''));
}

export function needlesOf(secret: string): Needle[] {
  const needles = (encoding: Needle['encoding'], texts: string[]): Needle[] =>
    Array.from(new Set(texts), (text) => ({ bytes: text.replace(/[\r\n]/g, ''), encoding }));
  return [
    ...needles('text', [bytesOf(secret)]),
    ...needles('base64', [...formsUnderBase64(secret)].flatMap(inBase64)),
    ...needles('utf16', inUtf16(secret)),
  ].filter(({ bytes }) => bytes.length > 1);
}
