// An outline as JSON, TOML and INI.
import { isLeaf, UnwritableError, type Data } from '../../write/data.js';
import { inline } from '../../write/edit/layout.js';
import { iniHeader, iniLines } from '../../write/formats/ini.js';
import { dialectOf } from '../../write/formats/ini-dialects.js';
import { writeText } from '../../write/write.js';
import { commented, spaced, type Lines } from './lines.js';
import type { Entry, Table } from './outline.js';

const indented = (lines: Lines): string[] => lines.map((line) => line && `  ${line}`);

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
  const header = own.length > 0 && path.length > 0 ? [style.header(path)] : [];
  const head = path.length > 0 ? [...commented(comment, style.mark), ...header] : [];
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

const INI_OUTPUT = { dialect: dialectOf('ini') };

const INI: Sectioned = {
  mark: ';',
  header: (path) => iniHeader(path, INI_OUTPUT),
  pair(key, value, { type }) {
    const path = [key];
    const isUntyped = type === 'json' || type === 'schema';
    if (isUntyped && (!isLeaf(value) || typeof value === 'string'))
      throw new UnwritableError('INI', path, 'write.nested-list');
    const isPlainList = Array.isArray(value) && value.length > 0 && value.every(isLeaf);
    // A list, map or object option also reads JSON text.
    const lines = iniLines(isPlainList || isLeaf(value) ? value : JSON.stringify(value), path, INI_OUTPUT);
    return lines.flatMap((line) => line.split('\n'));
  },
};

export const tomlExample = (top: Table): string[] => spaced([commented(top.comment, '#'), sections(TOML, top)]);

export const iniExample = (top: Table): string[] => spaced([commented(top.comment, ';'), sections(INI, top)]);

export const jsonExample = (top: Table): string[] => [
  ...commented(top.comment, '//'),
  '{',
  ...indented(json(top)),
  '}',
];
