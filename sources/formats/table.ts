// The table of formats, and which of them the name of a file shows.
import type { Tree } from '../contract/tree.js';
import type { Format } from './format.js';
import { readJson } from './json/json.js';
import * as late from './late.js';
import type { Scan } from './scan.js';

interface FormatEntry {
  /** One tree for each document. It throws a `ScanError` for text that it cannot read. */
  readonly read: (scan: Scan) => Tree[];
  /** The extensions that the search for files tries. */
  readonly searched?: readonly string[];
  /** Extensions that are understood in a named file only. */
  readonly named?: readonly string[];
  /** Latin-1 is an encoding of the format's own, and needs no warning. */
  readonly takesLatin1?: boolean;
}

export const FORMATS: Readonly<Record<Format, FormatEntry>> = {
  yaml: { read: (scan) => late.yaml.readYaml(scan), searched: ['yaml', 'yml'] },
  json: { read: readJson, searched: ['json', 'jsonc'] },
  toml: { read: (scan) => late.toml.readToml(scan), searched: ['toml'] },
  ini: { read: (scan) => late.ini.readIni(scan), searched: ['ini'], named: ['cfg', 'cnf'] },
  json5: { read: (scan) => late.json5.readJson5(scan), named: ['json5'] },
  properties: { read: (scan) => late.properties.readProperties(scan), named: ['properties'], takesLatin1: true },
  npmrc: { read: (scan) => late.npmrc.readNpmrc(scan), named: ['npmrc'] },
  editorconfig: { read: (scan) => late.editorconfig.readEditorconfig(scan), named: ['editorconfig'] },
};

/** The extensions that the search for files tries, without the dot. */
export const EXTENSIONS: readonly string[] = Object.values(FORMATS).flatMap(({ searched = [] }) => searched);

export const extensionOf = (fileName: string): string => /\.(\w+)$/.exec(fileName)?.[1]?.toLowerCase() ?? '';

/** The format that a file's extension names, in any letter case. */
export function formatOfName(fileName: string): Format | undefined {
  const extension = extensionOf(fileName);
  return (Object.keys(FORMATS) as Format[]).find((format) => {
    const { searched = [], named = [] } = FORMATS[format];
    return searched.includes(extension) || named.includes(extension);
  });
}

/** Whether a file's name shows a format that a program reads unasked, as from a drop-in folder. */
export function isSearchedFormat(fileName: string): boolean {
  const format = formatOfName(fileName);
  return format !== undefined && FORMATS[format].searched !== undefined;
}
