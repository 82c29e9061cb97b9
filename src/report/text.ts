// Values and places as text that is safe to put on a terminal.
import type { Origin } from '../../sources/contract/source.js';

// Control characters, and the marks that reorder or break a line unseen.
const UNSAFE = /[^ -~\u00a0-\u2027\u202f-\u2065\u206a-\ufefe\uff00-\uffff]/g;
const SHORT: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export const escapeControls = (text: string): string =>
  text.replace(UNSAFE, (unsafe) => SHORT[unsafe] ?? `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** JSON in which a bigint is printed whole, and NaN and the infinities are text. */
export function jsonText(value: unknown, indent?: number): string {
  let mark: string | undefined;
  function replace(_: string, item: unknown): unknown {
    if (typeof item === 'bigint') return (mark ??= `bigint${Math.random()}:`) + item;
    return typeof item === 'number' && !Number.isFinite(item) ? String(item) : item;
  }
  const marked = JSON.stringify(value, replace, indent) ?? 'null';
  const text = mark ? marked.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1') : marked;
  return text.replace(UNSAFE, (unsafe) => (unsafe === '\n' ? unsafe : escapeControls(unsafe)));
}

/** A value on one line. Text is bare, unless its ends would not show. */
export function valueText(value: unknown): string {
  if (typeof value === 'string' && value !== '' && value === value.trim()) return escapeControls(value);
  return typeof value === 'number' || value instanceof RegExp ? String(value) : jsonText(value);
}

/** `shop.yaml:4:9`, `SHOP_PORT` or `--port`. */
export const placeText = ({ name, line, column }: Origin): string =>
  [escapeControls(name), line, column].filter((part) => part !== undefined).join(':');
