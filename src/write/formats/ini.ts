import { scalarValue } from '../../../sources/formats/infer.js';
import type { IniSection } from '../../../sources/formats/ini/sections.js';
import { quietScan, ScanError } from '../../../sources/formats/scan.js';
import type { MessageId } from '../../messages/write.js';
import { hasLoneSurrogate, isLeaf, isMap, leafText, plainLeaf, requireMap, UnwritableError } from '../data.js';
import type { Data, DataMap, Leaf, Path } from '../data.js';
import { doubt, type Output } from '../output.js';
import { dialectOf, type Dialect, type IniFormat } from './ini-dialects.js';

export interface IniOutput extends Output {
  readonly dialect: Dialect;
}

/** The last section of `text`, unless the reader refuses it. */
function readBack(text: string, dialect: Dialect): IniSection | undefined {
  try {
    return dialect.sections(quietScan(text)).at(-1);
  } catch (error) {
    if (error instanceof ScanError) return undefined;
    throw error;
  }
}

const isSavable = (text: string): boolean => !/[\0\r]/.test(text) && !hasLoneSurrogate(text);

/** The first of `forms` that `isRight`. Only the very first may be without quotes. */
function choose(
  forms: readonly (string | false)[],
  isRight: (form: string) => boolean,
  path: Path,
  output: IniOutput,
  otherwise: MessageId,
): string {
  const index = forms.findIndex((form) => form !== false && isSavable(form) && isRight(form));
  if (index < 0) throw new UnwritableError(output.dialect.name, path, otherwise);
  if (index > 0 && output.dialect.quotes === 'disputed') doubt(output, path, 'write.ini-quotes');
  return forms[index] as string;
}

/** A value as it is written after `=`. Backslashes make the rules for quotes subtle, so the reader picks the form. */
export function iniValue(value: Leaf, path: Path, output: IniOutput): string {
  const { dialect } = output;
  const text = leafText(value, dialect.name, path);
  if (typeof plainLeaf(value) !== 'string') return text;
  function isRight(form: string): boolean {
    const read = readBack(`k = ${form}`, dialect)?.entries[0]?.value;
    return read?.end === form.length + 4 && (dialect.quotes === 'kept' ? read.text : scalarValue(read)) === text;
  }
  const bare = dialect.isBare(text) && text.replace(/\n(?=.)/g, '\n    ');
  // In quotes, configparser could not even part the lines. setup.cfg has them below the key, where they may hold a `=`.
  const below = bare && dialect.quotes === 'disputed' && text.includes('\n') && !isRight(bare) && `\n    ${bare}`;
  if (below && isSavable(below) && isRight(below)) {
    doubt(output, path, 'write.ini-below');
    return below;
  }
  return choose([bare, ...dialect.quoted(text)], isRight, path, output, 'write.character');
}

/** The last key of `path`, as it is written before `=`. */
export function iniKey(path: Path, asItem: boolean, output: IniOutput): string {
  const { dialect } = output;
  const key = path.at(-1)!;
  const suffix = asItem ? '[]' : '';
  function isRight(form: string): boolean {
    const entry = readBack(`${form}${suffix} = 1`, dialect)?.entries[0];
    return entry?.key === key && entry.isItem === asItem && entry.value.text === '1';
  }
  // A bracket could close on the line and make a header of it, and configparser ends a key at a colon.
  const isBare = !/^\[|\$[{<]/.test(key) && !(dialect.quotes === 'disputed' && key.includes(':'));
  return choose([isBare && key, ...dialect.quoted(key)], isRight, path, output, 'write.key') + suffix;
}

export function iniHeader(path: Path, output: IniOutput): string {
  const isRight = (form: string): boolean =>
    JSON.stringify(readBack(form, output.dialect)?.path) === JSON.stringify(path);
  if (output.dialect.hasDirectives && path.length > 1) doubt(output, path, 'write.php-section');
  return choose(output.dialect.headers(path), isRight, path, output, 'write.key');
}

/** Whether the key of `data` is written as `key[]`. */
export function needsBrackets(data: Data, path: Path, { dialect }: IniOutput): boolean {
  if (!Array.isArray(data)) return false;
  if (!dialect.repeats?.(path.at(-1)!)) return true;
  if (data.length === 1) throw new UnwritableError(dialect.name, path, 'write.one-item');
  return false;
}

/** The values of the lines that one key needs: one for each item of a list. */
export function iniValues(data: Leaf | Data[], path: Path, output: IniOutput): string[] {
  if (isLeaf(data)) return [iniValue(data, path, output)];
  if (data.length === 0) throw new UnwritableError(output.dialect.name, path, 'write.empty-list');
  return data.map((item, index) => {
    if (!isLeaf(item)) throw new UnwritableError(output.dialect.name, [...path, String(index)], 'write.nested-list');
    return iniValue(item, [...path, String(index)], output);
  });
}

export function iniLines(data: Leaf | Data[], path: Path, output: IniOutput): string[] {
  const start = iniKey(path, needsBrackets(data, path, output), output) + output.dialect.separator;
  return iniValues(data, path, output).map((value) => (/^\n|^$/.test(value) ? start.trimEnd() : start) + value);
}

/** The text of the section at `path`, and of each one below it. */
export function iniBlocks(map: DataMap, path: Path, output: IniOutput): string[] {
  const entries = Object.entries(map);
  const lines = entries.flatMap(([key, item]) => (isMap(item) ? [] : iniLines(item, [...path, key], output)));
  const below = entries.flatMap(([key, item]) => (isMap(item) ? iniBlocks(item, [...path, key], output) : []));
  const needsHeader = path.length > 0 && (lines.length > 0 || below.length === 0);
  const own = needsHeader ? [iniHeader(path, output), ...lines] : lines;
  return own.length > 0 ? [own.join('\n'), ...below] : below;
}

export function writeIni(data: Data, format: IniFormat, output: Output): string {
  const dialect = dialectOf(format, output.fileName);
  const blocks = iniBlocks(requireMap(data, dialect.name), [], { ...output, dialect });
  return blocks.map((block) => `${block}\n`).join('\n');
}
