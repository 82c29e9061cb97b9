// .env files, as dotenv, Docker Compose and sh have them in common.
import { sourceText } from '../contract/position.js';
import type { Variable } from '../contract/source.js';
import type { Scalar, Table } from '../contract/tree.js';
import { decodeText } from './decode.js';
import type { DotenvFile, ReadOptions } from './format.js';
import { closingQuote, endsLine, isWindowsPath, opensValue, unquotedEnd, withLineFeeds } from './line-values.js';
import { say } from './messages.js';
import { scalar } from './nodes.js';
import { pastedLines, pemEnd } from './pasted-lines.js';
import { placeholderSpans, type Spans } from './placeholder-spans.js';
import { runScan } from './run-scan.js';
import { keyName, lineEnd, nextLine, ScanError, skip, skipBlanks, type Scan } from './scan.js';

const ENTRY = /(?:export[ \t]+)?([\w.-]+)(?:[ \t]*=|:(?=[ \t]))[ \t]*/y;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

const literal = (text: string, at: number, end: number): Scalar => ({ ...scalar(text, text, at, end), literal: true });

function doubleQuoted(inner: string, at: number, end: number): Scalar {
  if (isWindowsPath(inner)) return scalar(inner, inner, at, end);
  const signs: readonly string[] = inner.match(/\\[^]|\$/g) ?? [];
  const isLiteral = signs.includes('\\$') && !signs.includes('$');
  // Beside a real placeholder, an escaped one is handed on in the placeholder language's own escape.
  const text = inner.replace(/\\(\$(?=\{|<\w+:?[-=?+]))|\\([nrt"\\$`])/g, (_, opener?: string, other?: string) =>
    opener ? (isLiteral ? '$' : '$$') : (ESCAPES[other!] ?? other!),
  );
  return isLiteral ? literal(text, at, end) : scalar(text, text, at, end);
}

/** A value in sh's form `'it'\''s'`, if the one at `at` is. `''` between CR and LF keeps them from being a line end. */
function shellQuoted(text: string, at: number): Scalar | undefined {
  let value = '';
  for (let open = at; ;) {
    const close = text.indexOf("'", open + 1);
    if (close < 0) return undefined;
    value += withLineFeeds(text.slice(open + 1, close));
    if (text.startsWith("'\\''", close)) [value, open] = [`${value}'`, close + 3];
    else if (text.startsWith("\r''\n", close - 1)) open = close + 1;
    else return endsLine(text, close + 1, '#') && !opensValue(text, close) ? literal(value, at, close + 1) : undefined;
  }
}

/** The end of a value that goes on after its closing quote. A quote that ends the line takes in a `#` before it. */
function endPastQuotes(text: string, at: number, spans: Spans): number {
  const quote = text[at]!;
  const end = unquotedEnd(text, text.indexOf(quote, at + 1), spans, '#');
  const line = text.slice(at, lineEnd(text, at)).trimEnd();
  return text[end - 1] !== quote && line.endsWith(quote) ? at + line.length : end;
}

function readValue(text: string, at: number, spans: Spans, name: string): Scalar {
  const quote = text[at];
  const unquoted = (end: number): Scalar => scalar(text.slice(at, end), undefined, at, end);
  if (quote !== '"' && quote !== "'" && quote !== '`') return unquoted(unquotedEnd(text, at, spans, '#'));
  const whole = quote === "'" && shellQuoted(text, at);
  if (whole) return whole;

  const close = closingQuote(text, at, spans, '#');
  if (close === 'unclosed') throw new ScanError('syntax', say('dotenv.unclosed-quote', { key: keyName(name) }), at);
  const end = close === 'inside' ? endPastQuotes(text, at, spans) : close + 1;
  // As in dotenv, the outer quotes of "{"a": 1}" come off, and those of "a" b stay.
  if (text[end - 1] !== quote) return unquoted(end);
  const inner = withLineFeeds(text.slice(at + 1, end - 1));
  if (quote === '"') return doubleQuoted(inner, at, end);
  return quote === "'" ? literal(inner, at, end) : scalar(inner, inner, at, end);
}

/** The first line of a PEM block or of JSON that was pasted in, or nothing, if that starts on the next line. */
const MAY_GO_ON = /^(?:-----BEGIN [A-Z\d ]+-----|[[{]|)$/;

/** Where the JSON ends that opens just before `from`: at a bracket that starts a line, if no entry comes first. */
function jsonEnd(text: string, from: number): number {
  for (let at = nextLine(text, from); at < text.length; at = nextLine(text, at)) {
    if ('}]'.includes(text[at]!) && endsLine(text, at + 1, '#')) return at + 1;
    if (skip(ENTRY, text, skipBlanks(text, at)) > skipBlanks(text, at)) break;
  }
  return from;
}

/** The whole of an unquoted value of which `first` is only the first line, if it is. */
function unquotedLines(scan: Scan, name: string, first: Scalar): Scalar | undefined {
  if (first.value !== undefined || !MAY_GO_ON.test(first.text)) return undefined;
  const end = (first.text === '{' || first.text === '[' ? jsonEnd : pemEnd)(scan.text, first.end);
  return pastedLines(scan, name, first, end, say('dotenv.unquoted-lines-hint'));
}

/** An expansion that varve lacks, or an unquoted word that more follows, as in `export A=1 B=2`. */
const NEEDS_SHELL = /\$[A-Za-z_(]|`|^~|^[^\s"'$;&|]*[\s;&|]/;

/** Warns where sh would make something else of a value. In a file that `isScript`, sh is what it was written for. */
function warnOfShell({ text, warn }: Scan, { name, value }: Variable, isScript: boolean): void {
  if (!isScript && !value.text.includes('\\$')) return;
  const fillers = { key: keyName(name) };
  const escape = value.value === undefined && !isWindowsPath(value.text) ? value.text.indexOf('\\$') : -1;
  if (escape >= 0) {
    warn(
      'unknown-placeholder',
      say('dotenv.escaped-dollar', fillers),
      value.at + escape,
      say('dotenv.escaped-dollar-hint'),
    );
  } else if (isScript && !value.literal && NEEDS_SHELL.test(text.slice(value.at, value.end))) {
    warn('unknown-placeholder', say('dotenv.needs-shell', fillers), value.at);
  }
}

function readVariables(scan: Scan, isScript: boolean): Variable[] {
  const { text, warn, count } = scan;
  const spans = placeholderSpans(text);
  const variables: Variable[] = [];
  for (let at = 0; at < text.length; at = nextLine(text, at)) {
    at = skipBlanks(text, at);
    if (endsLine(text, at, '#')) continue;
    ENTRY.lastIndex = at;
    const name = ENTRY.exec(text)?.[1];
    if (name === undefined) {
      warn('skipped-line', say('dotenv.skipped-line'), at);
      continue;
    }
    const first = readValue(text, ENTRY.lastIndex, spans, name);
    const value = unquotedLines(scan, name, first) ?? first;
    count(at);
    warnOfShell(scan, { name, value }, isScript);
    variables.push({ name, value });
    at = value.end;
  }
  return variables;
}

/** Reads a .env file. It never throws, and a file that is refused gives no variables. */
export function readDotenv(input: string | Uint8Array, options: ReadOptions): DotenvFile {
  const decoded = decodeText(input, options);
  const source = sourceText(decoded.text);
  const isScript = /\.(?:envrc|sh)$/.test(options.origin.name);
  const { result = [], faults } = runScan(source, options, (scan) => readVariables(scan, isScript));
  return { source, variables: result, faults: [...decoded.faults, ...faults] };
}

/** The variables as keys and values. Of two with one name the later wins, in the place of the first. */
export function variablesTable(variables: readonly Variable[]): Table {
  const last = new Map(variables.map(({ name, value }) => [name, value]));
  return { kind: 'table', entries: Array.from(last, ([key, value]) => ({ key, at: value.at, value })), at: -1 };
}
