// A key that was pasted, with no quotes, into a format that has one entry a line. Its lines must not become keys, which
// warnings would quote.
import type { Scalar } from '../contract/tree.js';
import type { Phrase } from '../text/phrase.js';
import { say } from './messages.js';
import { scalar } from './nodes.js';
import { keyName, lineEnd, nextLine, type Scan } from './scan.js';

const PEM_EDGE = /^-----(?:BEGIN|END) [A-Z\d ]+-----$/;
const PEM_INSIDE = /^(?:=?[A-Za-z\d+/]*={0,2}|(?:Proc-Type|DEK-Info|Version|Comment): .*)$/;
/** So long a line is part of a key, also where the key's last line is missing. */
const PEM_FULL_LINE = 60;

/** Where the PEM blocks end whose first line ends at `from`. */
export function pemEnd(text: string, from: number): number {
  let [end, isOpen] = [from, text.endsWith('-----', from)];
  for (let at = nextLine(text, from); at < text.length; at = nextLine(text, at)) {
    const line = text.slice(at, lineEnd(text, at)).trim();
    const isEdge = PEM_EDGE.test(line);
    if (isEdge) isOpen = line.startsWith('-----BEGIN');
    else if (line !== '' && !(isOpen && PEM_INSIDE.test(line))) break;
    if (isEdge || line.length >= PEM_FULL_LINE) end = text.indexOf(line, at) + line.length;
  }
  return end;
}

/** The value of `key` from `first` to `end`, with a warning. Nothing if `first` is all of it. */
export function pastedLines(
  { text, warn }: Scan,
  key: string,
  first: Scalar,
  end: number,
  hint: Phrase,
): Scalar | undefined {
  if (end === first.end) return undefined;
  warn('skipped-line', say('dotenv.unquoted-lines', { key: keyName(key) }), first.at, hint);
  const lines = text
    .slice(first.at, end)
    .trim()
    .split(/\r\n?|\n/);
  const whole = lines.map((line) => line.trimEnd()).join('\n');
  return { ...scalar(whole, whole, first.at, end), literal: true };
}

/** `first`, or all the lines of a key if it is the first of them. */
export function withPastedPem(scan: Scan, key: string, first: Scalar, hint: Phrase): Scalar {
  const isStart = first.value === undefined && first.text.startsWith('-----BEGIN') && PEM_EDGE.test(first.text);
  return (isStart && pastedLines(scan, key, first, pemEnd(scan.text, first.end), hint)) || first;
}
