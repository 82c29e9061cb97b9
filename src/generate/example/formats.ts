// An outline as the text of each format.
import type { Format } from '../../../sources/formats/format.js';
import { isLeaf, UnwritableError, type Data } from '../../write/data.js';
import { inline } from '../../write/edit/layout.js';
import { iniHeader, iniKey, iniValue, iniValues } from '../../write/formats/ini.js';
import { writeText } from '../../write/write.js';
import type { Entry, Table } from './outline.js';

type Lines = readonly string[];

const commented = (lines: Lines, mark: string): string[] =>
  lines.flatMap((line) => line.split(/\r\n?|[\n\u0085\u2028\u2029]/)).map((line) => `${mark} ${line}`.trimEnd());
const indented = (lines: Lines): string[] => lines.map((line) => line && `  ${line}`);
const spaced = (blocks: readonly Lines[]): string[] =>
  blocks.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
const written = (data: unknown, format: Format): string[] => writeText(data, format).trimEnd().split('\n');

/** A value that the format cannot hold is shown as JSON, in a comment. */
function entryLines(entry: Entry, mark: string, write: (key: string, value: Data) => Lines): string[] {
  const { key, comment, active } = entry;
  const head = commented(comment, mark);
  try {
    const lines = write(key, entry.value as Data);
    return [...head, ...(active ? lines : commented(lines, mark))];
  } catch (error) {
    if (!(error instanceof UnwritableError)) throw error;
    return [...head, ...commented([`${key} = ${JSON.stringify(entry.value)}`], mark)];
  }
}

function yaml({ entries, tables }: Table): string[] {
  return spaced([
    ...entries.map((entry) => entryLines(entry, '#', (key, value) => written({ [key]: value }, 'yaml'))),
    ...Array.from(tables, ([key, table]) => [
      ...commented(table.comment, '#'),
      written({ [key]: 0 }, 'yaml')[0]!.slice(0, -2),
      ...indented(yaml(table)),
    ]),
  ]);
}

const jsonLine = (data: Data): string =>
  inline(data, { leaf: JSON.stringify, key: (key) => `${JSON.stringify(key)}: `, padding: ' ' });

/** The last member in force has no comma, so the file is plain JSON once its comments are gone. */
function json({ entries, tables }: Table): string[] {
  const last = tables.size > 0 ? entries.length + tables.size - 1 : entries.findLastIndex(({ active }) => active);
  const comma = (index: number): string => (index === last ? '' : ',');
  return spaced([
    ...entries.map((entry, index) =>
      entryLines(entry, '//', (key, value) => [`${JSON.stringify(key)}: ${jsonLine(value)}${comma(index)}`]),
    ),
    ...Array.from(tables, ([key, table], index) => [
      ...commented(table.comment, '//'),
      `${JSON.stringify(key)}: {`,
      ...indented(json(table)),
      `}${comma(entries.length + index)}`,
    ]),
  ]);
}

interface Sectioned {
  readonly mark: string;
  header(path: readonly string[]): string;
  pair(key: string, value: Data, entry: Entry): Lines;
}

function sections(style: Sectioned, { comment, entries, tables }: Table, path: readonly string[] = []): string[] {
  const own = spaced(entries.map((one) => entryLines(one, style.mark, (key, value) => style.pair(key, value, one))));
  const head = path.length > 0 && own.length > 0 ? [...commented(comment, style.mark), style.header(path)] : [];
  return spaced([[...head, ...own], ...Array.from(tables, ([key, table]) => sections(style, table, [...path, key]))]);
}

const tomlKey = (key: string): string => writeText({ [key]: 0 }, 'toml').replace(/ = 0\s*$/, '');

const TOML: Sectioned = {
  mark: '#',
  header: (path) => `[${path.map(tomlKey).join('.')}]`,
  pair(key, value) {
    const leaf = (item: Data): string => writeText({ k: item }, 'toml').trimEnd().slice('k = '.length);
    return [`${tomlKey(key)} = ${inline(value, { leaf, key: (inner) => `${tomlKey(inner)} = `, padding: ' ' })}`];
  },
};

const INI: Sectioned = {
  mark: ';',
  header: iniHeader,
  pair(key, value, { type }) {
    const [path, name] = [[key], iniKey([key])];
    const isUntyped = type === 'json' || type === 'schema';
    if (isUntyped && (!isLeaf(value) || typeof value === 'string'))
      throw new UnwritableError('INI', path, 'write.nested-list');
    if (Array.isArray(value) && value.length > 0 && value.every(isLeaf)) {
      return iniValues(value, path).flatMap((text) => `${name}[] = ${text}`.split('\n'));
    }
    // A list, map or object option also reads JSON text.
    return `${name} = ${iniValue(isLeaf(value) ? value : JSON.stringify(value), path)}`.split('\n');
  },
};

export const EXAMPLE_FORMATS: Readonly<Record<string, (top: Table) => string[]>> = {
  yaml: (top) => spaced([commented(top.comment, '#'), yaml(top)]),
  toml: (top) => spaced([commented(top.comment, '#'), sections(TOML, top)]),
  ini: (top) => spaced([commented(top.comment, ';'), sections(INI, top)]),
  json: (top) => [...commented(top.comment, '//'), '{', ...indented(json(top)), '}'],
};
