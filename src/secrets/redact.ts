// Keeping secrets out of a program's own logs. Unlike `scrub`, it masks only whole secrets, so that other text stays.
import { MASK } from '../../sources/text/url-password.js';
import { maskShapes, mayHaveShape } from './shapes.js';

/** A shorter secret would be found in every line. */
const SHORTEST = 3;
/** A line of a key or certificate that is this long counts by itself. */
const LONG_LINE = 16;

/** A secret as it is, and as it would stand in JSON, in a URL and in a form. */
function formsOf(secret: string): string[] {
  const text = secret.trim();
  const inJson = (inner: string): string => JSON.stringify(inner).slice(1, -1);
  const lines = text.split(/\s*\n\s*/).filter(({ length }) => length >= LONG_LINE);
  const inUrl = encodeURIComponent(text.replace(/[\ud800-\udfff]/gu, ''));
  const inForm = new URLSearchParams({ s: text }).toString().slice(2);
  return text.length < SHORTEST ? [] : [text, inJson(text), inJson(inJson(text)), inUrl, inForm, ...lines];
}

/** A short secret, a plain word or a number may be a part of something else, so it counts only where it stands alone. */
function isWhole(text: string, form: string, at: number): boolean {
  if (form.length >= 6 && !/^(?:[a-z]{1,11}|\d{1,11})$/i.test(form)) return true;
  const before = text.slice(Math.max(at - 3, 0), at).replace(/\\[nrt]$|%[\dA-F]{2}$/, ' ');
  return !/[a-z\d]$/i.test(before) && !/[a-z\d]/i.test(text.charAt(at + form.length));
}

function maskForms(text: string, forms: readonly string[]): string {
  const spans: [start: number, end: number][] = [];
  for (const form of forms) {
    for (let at = text.indexOf(form); at >= 0; at = text.indexOf(form, at + 1))
      if (isWhole(text, form, at)) spans.push([at, at + form.length]);
  }
  let masked = '';
  let done = 0;
  for (const [start, end] of spans.sort(([a, endA], [b, endB]) => a - b || endB - endA)) {
    // A number in JSON becomes text, so that the line still parses.
    const isNumber = /^":-?[\d.]+[,}]$/.test(text.slice(Math.max(start - 2, 0), end + 1));
    if (start >= done) masked += text.slice(done, start) + (isNumber ? `"${MASK}"` : MASK);
    done = Math.max(done, end);
  }
  return masked + text.slice(done);
}

/** Gives what masks `secrets`, and all that has the shape of one, in any text. Make it once, and call it for each line. */
export function redactor(secrets: Iterable<string>): (text: string) => string {
  const forms = [...new Set([...secrets].flatMap(formsOf))].filter((form) => form !== '');
  return (text) => {
    if (typeof text !== 'string') throw new TypeError('`redact` takes a text. For an object, use its JSON.');
    const masked = maskForms(text, forms);
    // No shape may reach from one string of a JSON line into the next.
    const parts = masked.split(/(\\{0,8}")/);
    return mayHaveShape(masked) ? parts.map(maskShapes).join('') : masked;
  };
}
