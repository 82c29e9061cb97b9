// JSON with comments, trailing commas and unquoted placeholders, on the tokens of jsonc-parser.
import { jsonScanner } from '../contract/packages.cjs';
import type { Tree } from '../contract/tree.js';
import { say, type MessageId } from './messages.js';
import { entryFinder, list, scalar, table } from './nodes.js';
import { numberOf } from './number.js';
import { bareValueEnd, placeholderSpans } from './placeholder-spans.js';
import { invalid, keyName, tooDeep, type Scan, type ScanError } from './scan.js';

// jsonc-parser declares SyntaxKind and ScanError as const enums, which cannot be imported.
const TOKEN = { null: 7, true: 8, false: 9, string: 10, number: 11, firstTrivia: 12, lastTrivia: 15, end: 17 };
const SCAN_ERRORS: readonly (MessageId | undefined)[] = [
  undefined,
  'format.unclosed-comment',
  'format.unclosed-quote',
  'format.bad-number',
  'format.bad-escape',
  'format.bad-escape',
  'format.control-character',
];

/** The text round an unquoted placeholder. It stops at a comment, but not at the `//` of a URL. */
const PLAIN = /(?:(?<=:)\/\/+|[^\s$,"[\]{}/]+|\/(?![/*]))*/y;

export function readJson(scan: Scan): Tree[] {
  const { text, limits } = scan;
  const scanner = jsonScanner().createScanner(text, false);
  const spans = text.includes('$') ? placeholderSpans(text) : undefined;
  const find = entryFinder();
  let token = 0;
  let at = 0;

  function refusal(reason: MessageId, place = at): ScanError {
    const hint = reason === 'format.bad-escape' ? say('format.bad-escape-hint') : undefined;
    return invalid('JSON', say(reason), place, hint);
  }

  function checkToken(): void {
    const reason = SCAN_ERRORS[scanner.getTokenError()];
    if (reason) throw refusal(reason);
  }

  function advance(): void {
    for (;;) {
      token = scanner.scan();
      at = scanner.getTokenOffset();
      if (token < TOKEN.firstTrivia || token > TOKEN.lastTrivia) return;
      checkToken();
    }
  }

  /** Calls `readItem` for each item between the bracket at hand and `closer`. */
  function readItems(closer: string, depth: number, readItem: () => void): void {
    const start = at;
    if (depth >= limits.depth) throw tooDeep(scan, start);
    advance();
    while (text[at] !== closer) {
      if (token === TOKEN.end) throw refusal('format.unclosed-bracket', start);
      readItem();
      if (text[at] === ',') advance();
      else if (text[at] !== closer && token !== TOKEN.end) throw refusal('format.expected-comma');
    }
  }

  function readTable(depth: number): Tree {
    const node = table(at);
    readItems('}', depth, () => {
      if (token !== TOKEN.string) throw refusal('json.expected-key');
      checkToken();
      const key = scanner.getTokenValue();
      const keyAt = at;
      advance();
      if (text[at] !== ':') throw refusal('json.expected-colon');
      advance();
      const entry = { key, at: keyAt, value: readValue(depth + 1) };
      const earlier = find(node, key);
      if (!earlier) return void node.entries.push(entry);
      scan.warn('repeated-key', say('format.repeated-key-wins', { key: keyName(key) }), keyAt);
      Object.assign(earlier, entry);
    });
    return node;
  }

  function readList(depth: number): Tree {
    const node = list(at);
    readItems(']', depth, () => node.items.push(readValue(depth + 1)));
    return node;
  }

  function readScalar(): Tree {
    const bareEnd = spans && bareValueEnd(text, at, spans, PLAIN);
    if (bareEnd !== undefined) {
      scanner.setPosition(bareEnd);
      return scalar(text.slice(at, bareEnd), undefined, at, bareEnd);
    }
    checkToken();
    const written = scanner.getTokenValue();
    const end = scanner.getPosition();
    if (token === TOKEN.string) return scalar(written, written, at, end);
    if (token === TOKEN.number) {
      if (/\d/.test(text[end] ?? '')) throw refusal('format.bad-number');
      return scalar(written, numberOf(written) ?? written, at, end);
    }
    if (token < TOKEN.null || token > TOKEN.false) throw refusal('format.expected-value');
    return scalar(written, token === TOKEN.null ? null : token === TOKEN.true, at, end);
  }

  function readValue(depth: number): Tree {
    const node = text[at] === '{' ? readTable(depth) : text[at] === '[' ? readList(depth) : readScalar();
    advance();
    return node;
  }

  advance();
  if (token === TOKEN.end) return [];
  const root = readValue(0);
  if (token !== TOKEN.end) throw refusal('format.expected-end');
  return [root];
}
