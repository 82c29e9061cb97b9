// .env files as sops has them: one variable a line, whose value is all after the first `=`, with `\n` for a line end.
import type { SourceText } from '../../contract/position.js';
import type { Fault } from '../../contract/source.js';
import { untyped, type Scalar } from '../../contract/tree.js';
import type { Place } from '../../file/read-bytes.js';
import type { DotenvFile } from '../../formats/format.js';
import { keyName } from '../../formats/scan.js';
import { say } from './messages.js';

type Read = (text: string) => DotenvFile;
type Difference = 'sops.comment' | 'sops.space' | 'sops.quote' | 'sops.escape';

const LINE = /(?<=^|\n)(?!#|sops_)([^=\n]*=)([^\n]*)/g;
const METADATA = /(?<=^|\n)sops_[^\n]*/g;

/** The values in their order, as they are written. */
export const sopsValuesIn = (text: string): string[] => Array.from(text.matchAll(LINE), (line) => line[2]!);

const withLineEnds = (text: string): string => text.replaceAll('\\n', '\n');

/** Quotes around a whole value come off, as in any .env file. Any other difference from sops is named. */
function valueOf(written: string, read: Read): { value: Scalar; difference?: Difference } {
  const start = 'A='.length;
  const value = read(`A=${written}`).variables[0]?.value;
  if (!value) return { value: untyped(withLineEnds(written)), difference: 'sops.quote' };
  const isDoubleQuoted = value.value !== undefined && written[value.at - start] === '"';
  const text = isDoubleQuoted ? value.text : withLineEnds(value.text);
  const dropped = written.slice(0, value.at - start) + written.slice(value.end - start);
  const isUnescaped = isDoubleQuoted && text !== withLineEnds(written.slice(1, -1));
  const difference = dropped.includes('#')
    ? 'sops.comment'
    : dropped
      ? 'sops.space'
      : isUnescaped
        ? 'sops.escape'
        : undefined;
  return { value: { ...value, text, value: value.value === undefined ? undefined : text }, difference };
}

/** The variables of the file. `valueAt` gives the value of each by its number, and has `readValue` to read its text. */
export function readSopsDotenv(
  source: SourceText,
  read: Read,
  { kind, name: file }: Place,
  valueAt: (index: number, readValue: (written: string) => Scalar) => Scalar,
): DotenvFile {
  const indexAt = new Map(
    Array.from(source.text.matchAll(LINE), (line, index) => [line.index + line[1]!.length, index]),
  );
  // With plain letters for its values, the file gives the names and places, and no value can run into the next line.
  const names = read(
    source.text
      .replace(LINE, (_, name: string, value: string) => name + 'x'.repeat(value.length))
      .replace(METADATA, (line) => '#'.repeat(line.length)),
  );
  const faults: Fault[] = [...names.faults];
  const variables = names.variables.flatMap(({ name, value: { at, end } }) => {
    function readValue(written: string): Scalar {
      const { value, difference } = valueOf(written, read);
      if (difference) {
        const [says, hint] = [say(difference, { key: keyName(name) }), say('sops.differs-hint', { name: file })];
        faults.push({ code: 'mangled-value', says, hint, origin: { kind, name: file, ...source.positionOf(at) } });
      }
      return { ...value, at, end };
    }
    return indexAt.has(at) ? [{ name, value: valueAt(indexAt.get(at)!, readValue) }] : [];
  });
  return { source, variables, faults };
}
