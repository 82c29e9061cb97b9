import { inferValue, scalarValue } from '../../../sources/formats/infer.js';
import { iniSections } from '../../../sources/formats/ini/ini.js';
import { quietScan, ScanError } from '../../../sources/formats/scan.js';
import {
  hasLoneSurrogate,
  isLeaf,
  isMap,
  isNotFinite,
  requireMap,
  UnwritableError,
  type Data,
  type DataMap,
  type Leaf,
  type Path,
} from '../data.js';

const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

const PLAIN_TEXT = /^[\p{L}\p{N}_/](?:[\p{L}\p{N}_/ .:@+,-]*[\p{L}\p{N}_/.])?$/u;

function readsAs(written: string, text: string): boolean {
  try {
    const [section] = iniSections(quietScan(`k = ${written}`));
    const { value } = section!.entries[0]!;
    return scalarValue(value) === text && value.end === written.length + 4;
  } catch (error) {
    if (error instanceof ScanError) return false;
    throw error;
  }
}

/** A value as it is written after `=`. Backslashes make the rules for quotes subtle, so the reader picks the form. */
export function iniValue(value: Leaf, path: Path): string {
  if (value === null) throw new UnwritableError('INI', path, 'write.null');
  if (isNotFinite(value)) throw new UnwritableError('INI', path, 'write.not-finite');
  if (typeof value !== 'string') return String(value);
  if (PLAIN_TEXT.test(value) && inferValue(value) === value) return value;
  // A quote after a lone backslash would close the value only as long as no later line ends in a quote.
  const asTyped = /"|\\$/.test(value) ? [] : [`"${value}"`];
  const written = [...asTyped, `'${value}'`, quote(value)].find((form) => readsAs(form, value));
  if (!written || value.includes('\0') || hasLoneSurrogate(value)) {
    throw new UnwritableError('INI', path, 'write.character');
  }
  return written;
}

function name(path: Path, plain: RegExp): string {
  const key = path.at(-1)!;
  if (/[\0\r\n\u2028\u2029]/.test(key) || hasLoneSurrogate(key)) throw new UnwritableError('INI', path, 'write.key');
  return plain.test(key) ? key : quote(key);
}

/** The last key of `path`, as it is written before `=`. */
export const iniKey = (path: Path): string => name(path, /^[\p{L}\p{N}_][\p{L}\p{N}_./-]*$/u);

/** `[a.b]`, or `[a "b.c"]` from the first name that needs quotes. */
export function iniHeader(path: Path): string {
  const names = path.map((_, index) => name(path.slice(0, index + 1), /^[\p{L}\p{N}_-]+$/u));
  return `[${names.map((part, i) => (i === 0 ? '' : part[0] === '"' ? ' ' : '.') + part).join('')}]`;
}

/** The values of the lines that one key needs: one for each item of a list. */
export function iniValues(data: Leaf | Data[], path: Path): string[] {
  if (isLeaf(data)) return [iniValue(data, path)];
  if (data.length === 0) throw new UnwritableError('INI', path, 'write.empty-list');
  return data.map((item, index) => {
    if (!isLeaf(item)) throw new UnwritableError('INI', [...path, String(index)], 'write.nested-list');
    return iniValue(item, [...path, String(index)]);
  });
}

/** The text of the section at `path`, and of each one below it. */
export function iniBlocks(map: DataMap, path: Path): string[] {
  const entries = Object.entries(map);
  const lines = entries.flatMap(([key, item]) => {
    if (isMap(item)) return [];
    const start = `${iniKey([...path, key])}${Array.isArray(item) ? '[]' : ''} = `;
    return iniValues(item, [...path, key]).map((value) => start + value);
  });
  const below = entries.flatMap(([key, item]) => (isMap(item) ? iniBlocks(item, [...path, key]) : []));
  const needsHeader = path.length > 0 && (lines.length > 0 || below.length === 0);
  const own = needsHeader ? [iniHeader(path), ...lines] : lines;
  return own.length > 0 ? [own.join('\n'), ...below] : below;
}

export function writeIni(data: Data): string {
  const blocks = iniBlocks(requireMap(data, 'INI'), []);
  return blocks.map((block) => `${block}\n`).join('\n');
}
