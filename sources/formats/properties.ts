// Java's .properties, as `java.util.Properties.load` reads them. Keys are flat, dots and all.
import type { Tree } from '../contract/tree.js';
import { say } from './messages.js';
import { entryFinder, putEntry, scalar, table } from './nodes.js';
import { withPastedPem } from './pasted-lines.js';
import { invalid, lineEnd, nextLine, skip, type Scan } from './scan.js';

const BLANKS = /[ \t\f]*/y;
const KEY_TEXT = /[^ \t\f=:\\\r\n]*/y;
const VALUE_TEXT = /[^\\\r\n]*/y;
/** A backslash that ends its line joins the next one, less its indentation. */
const JOIN = /\\(?:\r\n?|\n|$)[ \t\f]*/y;
const ESCAPES = new RegExp(`${JOIN.source}|\\\\u(?:(?:${JOIN.source})*[\\da-fA-F]){4}|\\\\[^]`, 'g');
const LETTERS: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };
/** Spring parts a file into documents at this comment. It counts only in a file that has a document for a profile. */
const SPRING_SEPARATOR = /[#!]---[ \t]*$/my;
const SPRING_CONDITION = /^[ \t]*spring\.(?:config\.activate\.on[-_]?profile|profiles)[ \t=:[]/im;
const LINES_HINT = say('properties.unquoted-lines-hint');

function skipBlanksAndJoins(text: string, from: number): number {
  let at = skip(BLANKS, text, from);
  for (let next = skip(JOIN, text, at); next > at; next = skip(JOIN, text, at)) at = next;
  return at;
}

/** Where `plain` text ends that escapes and joins may interrupt. */
function endOf(plain: RegExp, text: string, from: number): number {
  let at = skip(plain, text, from);
  while (text[at] === '\\') {
    const joined = skip(JOIN, text, at);
    at = skip(plain, text, joined > at ? joined : at + 2);
  }
  return at;
}

function unescaped(text: string, start: number, end: number): string {
  return text.slice(start, end).replace(ESCAPES, (escape, offset: number) => {
    const sign = escape[1] ?? '';
    if (sign !== 'u') return '\r\n'.includes(sign) ? '' : (LETTERS[sign] ?? sign);
    if (escape.length > 2) return String.fromCharCode(parseInt(escape.replace(/[^\da-f]/gi, ''), 16));
    throw invalid('properties', say('format.bad-escape'), start + offset, say('format.bad-escape-hint'));
  });
}

export function readProperties(scan: Scan): Tree[] {
  const { text } = scan;
  const documents = [table(0)];
  const hasProfiles = SPRING_CONDITION.test(text);
  const find = entryFinder();
  for (let at = 0; at < text.length; at = nextLine(text, at)) {
    if (hasProfiles && skip(SPRING_SEPARATOR, text, at) > at) documents.push(table(at));
    at = skipBlanksAndJoins(text, at);
    if (at === lineEnd(text, at) || text[at] === '#' || text[at] === '!') continue;
    scan.count(at);
    const keyEnd = endOf(KEY_TEXT, text, at);
    let start = skipBlanksAndJoins(text, keyEnd);
    if (text[start] === '=' || text[start] === ':') start = skipBlanksAndJoins(text, start + 1);
    const end = endOf(VALUE_TEXT, text, start);
    const key = unescaped(text, at, keyEnd);
    const first = scalar(unescaped(text, start, end), undefined, start, end);
    const value = withPastedPem(scan, key, first, LINES_HINT);
    putEntry(scan, documents.at(-1)!, { key, at, value }, find);
    at = value.end;
  }
  return documents.filter(({ entries }) => entries.length > 0);
}
