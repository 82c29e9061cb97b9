// .npmrc. What each line means is asked of the `ini` package, with which npm reads it.
import { decode, unsafe } from 'ini';
import type { Scalar, Tree } from '../../contract/tree.js';
import { say } from '../messages.js';
import { scalar } from '../nodes.js';
import { maxPieces, skipBlanks, tooDeep, tooManyPieces, type Scan } from '../scan.js';
import { contentLines, nestSections, type IniSection } from './sections.js';

/** Unquoted text, as far as a `;` or `#` that no backslash escapes. */
const BEFORE_COMMENT = /^[^;#\\]*(?:\\.?[^;#\\]*)*/;

function valueOf(written: string, at: number): Scalar {
  const meant: unknown = decode(`k=${written}`).k;
  const isQuoted = /^(["']).*\1$/.test(written);
  const end = at + (isQuoted ? written : BEFORE_COMMENT.exec(written)![0].trimEnd()).length;
  if (typeof meant === 'string') return scalar(meant, isQuoted ? meant : undefined, at, end);
  // In single quotes the package takes JSON. A list or map stays text, which an option reads as one.
  const text = JSON.stringify(meant);
  return scalar(text, meant !== null && typeof meant === 'object' ? text : meant, at, end);
}

/** The names on the way down what a lone header gives. */
const pathOf = (nested: object): string[] =>
  Object.entries(nested).flatMap(([name, below]: [string, object]) => [name, ...pathOf(below)]);

export function npmrcSections(scan: Scan): IniSection[] {
  const sections: IniSection[] = [{ path: [], at: 0, entries: [] }];
  for (const { line, at } of contentLines(scan)) {
    // The package makes a piece of each character.
    if (line.length > maxPieces(scan.limits)) throw tooManyPieces(scan.limits, at);
    // As for npm, a header is one only at the very start of its line.
    if (/^\[[^\]]*\]$/.test(line) && '\r\n'.includes(scan.text[at - 1] ?? '')) {
      if (line.split('.', scan.limits.depth + 1).length > scan.limits.depth) throw tooDeep(scan, at);
      const path = pathOf(decode(line));
      sections.push({ path: path.length > 0 ? path : ['__proto__'], at, entries: [] });
      continue;
    }
    const equals = line.indexOf('=');
    if (equals === 0) {
      scan.warn('skipped-line', say('ini.skipped-line'), at);
      continue;
    }
    const name = String(unsafe(equals < 0 ? line : line.slice(0, equals)));
    const isItem = name.length > 2 && name.endsWith('[]');
    const value =
      equals < 0
        ? scalar('true', true, at, at + line.length)
        : valueOf(line.slice(equals + 1).trim(), skipBlanks(scan.text, at + equals + 1));
    sections.at(-1)!.entries.push({ key: isItem ? name.slice(0, -2) : name, at, isItem, value });
  }
  return sections;
}

export const readNpmrc = (scan: Scan): Tree[] => nestSections(scan, npmrcSections(scan), 'last');
