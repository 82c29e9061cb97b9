import { windowsUnit, type Encoding } from '../../../sources/formats/decode.js';
import { hasLoneSurrogate } from '../data.js';

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}

function encodeWindows(text: string): Uint8Array | undefined {
  const byteOf = new Map(Array.from({ length: 256 }, (_, byte) => [windowsUnit(byte), byte]));
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const byte = byteOf.get(text.charCodeAt(i));
    if (byte === undefined) return undefined;
    bytes[i] = byte;
  }
  return bytes;
}

/** The bytes of `text`, with no byte order mark. Undefined if the encoding lacks one of its characters. */
export function encodeText(text: string, encoding: Encoding): Uint8Array | undefined {
  if (hasLoneSurrogate(text)) return undefined;
  if (encoding === 'windows-1252') return encodeWindows(text);
  return encoding === 'utf-8' ? new TextEncoder().encode(text) : encodeUtf16(text, encoding === 'utf-16le');
}
