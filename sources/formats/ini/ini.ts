// Splits INI text into sections and their entries, as php.ini, my.cnf, setup.cfg and gitconfig write them.
import type { Scalar, Tree } from '../../contract/tree.js';
import { closingQuote, endsLine, isWindowsPath, unquotedEnd, withLineFeeds } from '../line-values.js';
import { say } from '../messages.js';
import { scalar } from '../nodes.js';
import { withPastedPem } from '../pasted-lines.js';
import { placeholderSpans, type Spans } from '../placeholder-spans.js';
import { invalid, lineEnd, nextLine, skipBlanks, type Scan } from '../scan.js';
import { nestSections, type IniEntry, type IniSection } from './sections.js';

const COMMENTS = ';#';
const HEADER = /\[((?:"(?:\\.|[^"\\\r\n])*"|[^"[\]\r\n])*)\]/y;
const HEADER_PART = /"((?:\\.|[^"\\])*)"|[^"]+/g;
const QUOTED_KEY = /^"((?:\\.|[^"\\])*)"(\[\])?[ \t]*[=:]/;
const LINES_HINT = say('ini.unquoted-lines-hint');

const unescapeName = (name: string): string => name.replace(/\\(["\\])/g, '$1');

/** The path that the header at `at` names, if the line is one. Dots outside quotes part the names. */
function readHeader(text: string, at: number): string[] | undefined {
  HEADER.lastIndex = at;
  const name = HEADER.exec(text)?.[1]?.trim();
  if (!name || !endsLine(text, HEADER.lastIndex, COMMENTS)) return undefined;
  if (!name.includes('"')) {
    const names = name.split('.').map((part) => part.trim());
    return names.includes('') ? [name] : names;
  }
  return [...name.matchAll(HEADER_PART)].flatMap(([part, quoted]) =>
    quoted === undefined ? part.split('.').flatMap((bare) => bare.trim() || []) : [unescapeName(quoted)],
  );
}

/** `\"` is always a quote. `\\` is one backslash only if no backslash stands alone, as one does in a Windows path. */
function unescapeValue(inner: string): string {
  if (!inner.includes('\\') || isWindowsPath(inner)) return inner;
  const isEscaped = !inner.replace(/\\["\\\n]/g, '').includes('\\');
  return inner.replace(isEscaped ? /\\(["\\])|\\\n/g : /\\(")|\\\n/g, '$1');
}

function readValue(text: string, at: number, spans: Spans): Scalar {
  const quote = text[at];
  let from = at;
  // A lone single quote is an apostrophe, so only double quotes run over lines.
  if (quote === '"' || (quote === "'" && text.slice(at + 1, lineEnd(text, at)).includes(quote))) {
    const close = closingQuote(text, at, spans, COMMENTS);
    if (close === 'unclosed') throw invalid('INI', say('format.unclosed-quote'), at);
    if (close !== 'inside') {
      const inner = withLineFeeds(text.slice(at + 1, close));
      const value = quote === '"' ? unescapeValue(inner) : inner;
      return scalar(value, value, at, close + 1);
    }
    from = text.indexOf(quote, at + 1);
  }
  const end = quotedPartsEnd(text, from === at ? at : from + 1, spans);
  return scalar(text.slice(at, end), undefined, at, end);
}

/** The end of an unquoted value, in which a quoted part hides a comment sign: `!sh -c "a ; b"`. */
function quotedPartsEnd(text: string, at: number, spans: Spans): number {
  const end = unquotedEnd(text, at, spans, COMMENTS);
  const limit = lineEnd(text, end);
  if (end === limit || !/(?:^|[ \t!=])"[^"]*$/.test(text.slice(at, end).replace(/"[^"]*"/g, ''))) return end;
  const close = text.slice(end, limit).indexOf('"');
  return close < 0 ? end : unquotedEnd(text, end + close, spans, COMMENTS);
}

/** The offset of the `=` or `:` after the key, or -1. A colon inside a name, as in `a:b = 1`, belongs to the name. */
function separatorOf(line: string): number {
  const first = line.search(/[=:]/);
  return /^:[\w.:-]+[ \t]*=/.test(line.slice(first)) ? line.indexOf('=') : first;
}

/** The entry of the line at `at`, whose text less any comment is `line`. */
function readEntry(text: string, at: number, line: string, spans: Spans): IniEntry | undefined {
  const valueAfter = (length: number): Scalar => readValue(text, skipBlanks(text, at + length), spans);
  const quoted = line[0] === '"' && QUOTED_KEY.exec(text.slice(at, lineEnd(text, at)));
  if (quoted) return { key: unescapeName(quoted[1]!), at, isItem: !!quoted[2], value: valueAfter(quoted[0].length) };

  const separator = separatorOf(line);
  if (separator === 0 || (separator < 0 && /\s/.test(line))) return undefined;
  const name = separator < 0 ? line : line.slice(0, separator).trimEnd();
  const isItem = name.length > 2 && name.endsWith('[]');
  const value = separator < 0 ? scalar('true', true, at, at + line.length) : valueAfter(separator + 1);
  return { key: isItem ? name.slice(0, -2).trimEnd() : name, at, isItem, value };
}

function goesOnDeeper(text: string, from: number, indent: number): boolean {
  const next = nextLine(text, from);
  return skipBlanks(text, next) - next > indent;
}

/** The sections in the order written. The first holds what lies above any header. */
export function iniSections(scan: Scan): IniSection[] {
  const { text, warn, count } = scan;
  const spans = placeholderSpans(text);
  const sections: IniSection[] = [{ path: [], at: 0, entries: [] }];
  /** The entry that a deeper line would continue. */
  let open: { entry: IniEntry; indent: number; beganEmpty: boolean } | undefined;
  let blankLines = 0;

  for (let start = 0, at: number; start < text.length; start = nextLine(text, at)) {
    at = skipBlanks(text, start);
    if (endsLine(text, at, COMMENTS)) {
      if (at === lineEnd(text, at)) blankLines++;
      continue;
    }
    const line = text.slice(at, unquotedEnd(text, at, spans, COMMENTS));
    const path = line[0] === '[' ? readHeader(text, at) : undefined;
    const above = open && at - start > open.indent ? open.entry.value : undefined;

    if (
      open &&
      above &&
      blankLines === 0 &&
      above.value === undefined &&
      /[ \t]\\$/.test(text.slice(above.end - 2, above.end))
    ) {
      // As gitconfig joins lines. The blank tells it from the end of a Windows path.
      open.entry.value = scalar(above.text.slice(0, -1) + line, undefined, above.at, at + line.length);
    } else if (open && above && (open.beganEmpty || !(path || line.includes('=')))) {
      const isFirst = above.at === above.end;
      const joined = isFirst ? line : above.text + '\n'.repeat(blankLines + 1) + line;
      open.entry.value = scalar(joined, undefined, isFirst ? at : above.at, at + line.length);
    } else if (line[0] === '[') {
      if (!path) throw invalid('INI', say('ini.bad-header'), at);
      count(at);
      sections.push({ path, at, entries: [] });
      open = undefined;
    } else {
      count(at);
      const isDirective = line.startsWith('!include');
      const entry = isDirective ? undefined : readEntry(text, at, line, spans);
      if (entry) sections.at(-1)!.entries.push(entry);
      else warn('skipped-line', say(isDirective ? 'ini.skipped-directive' : 'ini.skipped-line'), at);
      if (entry && !goesOnDeeper(text, entry.value.end, at - start))
        entry.value = withPastedPem(scan, entry.key, entry.value, LINES_HINT);
      const value = entry?.value;
      open = value && value.at > at ? { entry, indent: at - start, beganEmpty: value.at === value.end } : undefined;
      at = value?.end ?? at;
    }
    blankLines = 0;
  }
  return sections;
}

export const readIni = (scan: Scan): Tree[] => nestSections(scan, iniSections(scan), 'list');
