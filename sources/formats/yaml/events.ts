// Text to js-yaml's events, with placeholders hidden from the parser and its errors put into our own words.
import { YAMLException, type Event } from 'js-yaml';
import type { Limits } from '../../contract/limits.js';
import { say, type MessageId } from '../messages.js';
import { mask, placeholderSpans } from '../placeholder-spans.js';
import { invalid, isSyntaxError, lineEnd, lineStart, tooDeep, type Scan, type ScanError } from '../scan.js';
import { boundedEvents } from './bounded.js';
import { parseWithLooseClosers, type Parse } from './closers.js';

/** By a part of js-yaml's reason, which is never passed on since it may quote the file. The first match counts. */
const REASONS: readonly (readonly [RegExp, MessageId, MessageId?])[] = [
  [/directive/, 'yaml.bad-directive'],
  [/\btag\b|anchor|alias/, 'yaml.bad-property', 'format.quote-hint'],
  [/quoted scalar/, 'format.unclosed-quote'],
  [/within a flow collection/, 'format.unclosed-bracket'],
  [/missed comma/, 'format.expected-comma'],
  [/escape|hexadecimal|code point/, 'format.bad-escape', 'format.bad-escape-hint'],
  [/non-printable|JSON character/, 'format.control-character'],
  [/block scalar|identifier|line break/, 'yaml.bad-block', 'format.quote-hint'],
  [/deficient/, 'yaml.unfinished'],
  [/indentation|separator is expected/, 'yaml.indentation'],
  [/':'|key-value separator|implicit key/, 'format.expected-colon'],
];

/** A quote that ends a value: the `${` before it was inside a string, and the `}` after it is real syntax. */
const LEAVES_STRING = /^[^"']*["'](?:[ \t]*[,:\]}]|[ \t]+#)/;
/** A quote that opens a later value, and is still open at the bracket that seemed to close the placeholder. */
const ENTERS_STRING = /[,:][ \t]*(?:"[^"]*|'[^']*)$/;
const SYNTAX = /[{}[\],:#]/g;

/** Whether a list or map that began before `$<` ends inside it: the `>` is then some later text's. */
function leavesCollection(part: string): boolean {
  let depth = 0;
  for (const { 0: bracket, index } of part.matchAll(/[[\]{}]/g)) {
    if ('[{'.includes(bracket)) depth += 1;
    else if (depth > 0) depth -= 1;
    else if (', \t'.includes(part[index + 1]!)) return true;
  }
  return false;
}

const isUnclosed = (part: string): boolean =>
  LEAVES_STRING.test(part) || (part[1] === '<' && (ENTERS_STRING.test(part) || leavesCollection(part)));

function maskPlaceholders(text: string): string {
  // Spans come in the order of their ends, so an outer one follows those inside it.
  const outermost: [number, number][] = [];
  for (const span of placeholderSpans(text)) {
    while (outermost.length > 0 && outermost.at(-1)![0] > span[0]) outermost.pop();
    outermost.push(span);
  }
  return mask(text, outermost, (part) => (isUnclosed(part) ? part : part.replace(SYNTAX, '_')));
}

/** Where the quoted text that is still open at `at` began. js-yaml tells only where it gave up. */
function openQuote(text: string, at: number, limits: Limits): number | undefined {
  const before = text.slice(0, at).trimEnd();
  try {
    boundedEvents(before, limits);
  } catch (error) {
    const kind = /(single|double) quoted/.exec((error as { reason?: string }).reason ?? '')?.[1];
    if (kind === 'single') return before.replace(/(?<=[^\s[{,])''/g, '__').lastIndexOf("'");
    if (kind === 'double') return before.replace(/\\[\\"]/g, '__').lastIndexOf('"');
  }
  return undefined;
}

/**
 * Where a key lacks its `: `, as in `port:80` or `port=80`, on the line of `at` or the last one with content before it.
 * To the parser that is the start of a long text, so it gives up only later.
 */
function keyWithoutColon(text: string, at: number): number | undefined {
  for (let start = lineStart(text, at), isOwn = true; ; start = lineStart(text, start - 1), isOwn = false) {
    const line = text.slice(start, lineEnd(text, start));
    const key = /^ *(?:- +)?[\w.-]+(?=:\S| *=)/.exec(line);
    if (key && !/:(?: |$)/.test(line)) return start + key[0].length;
    if (start === 0 || !(isOwn || /^\s*(?:#|$)/.test(line))) return undefined;
  }
}

function refusalOf(scan: Scan, parsed: string, said: string, at: number): ScanError {
  const { text } = scan;
  if (said.includes('maxDepth')) return tooDeep(scan, at);
  const start = lineStart(text, at);
  const indentation = /^ *\t/.exec(text.slice(start, lineEnd(text, at)));
  if (said.startsWith('tab ') || (indentation && /indentation|mapping/.test(said))) {
    return invalid('YAML', say('yaml.tab'), indentation ? start + indentation[0].length - 1 : at, say('yaml.tab-hint'));
  }
  const quote = /deficient|quoted scalar/.test(said) ? openQuote(parsed, at, scan.limits) : undefined;
  if (quote !== undefined) return invalid('YAML', say('yaml.unclosed-quote'), quote);
  const key = /implicit key|':'|separator/.test(said) ? keyWithoutColon(text, at) : undefined;
  if (key !== undefined) return invalid('YAML', say('format.expected-colon'), key);
  const [, reason = 'format.unexpected', hint] = REASONS.find(([pattern]) => pattern.test(said)) ?? [];
  return invalid('YAML', say(reason), at, hint && say(hint));
}

function parseText(scan: Scan, text: string): Event[] {
  const parse: Parse = (input, original) => {
    try {
      return boundedEvents(input, scan.limits);
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error;
      throw refusalOf(scan, text, error.reason, Math.min(original(error.mark?.position ?? 0), text.length));
    }
  };
  try {
    return parse(text, (offset) => offset);
  } catch (error) {
    if (!isSyntaxError(error) || !/[\]}]/.test(text[error.at] ?? '')) throw error;
    return parseWithLooseClosers(text, parse);
  }
}

/** The events of the text. Their offsets hold for the text as it was written. */
export function yamlEvents(scan: Scan): Event[] {
  const masked = scan.text.includes('$') ? maskPlaceholders(scan.text) : scan.text;
  try {
    return parseText(scan, masked);
  } catch (error) {
    if (masked === scan.text || !isSyntaxError(error)) throw error;
    // What looked like a placeholder may have been parts of two strings.
    try {
      return parseText(scan, scan.text);
    } catch {
      throw error;
    }
  }
}
