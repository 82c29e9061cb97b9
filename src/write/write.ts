// Data to text that reads back as the same data.
import { toData, type Data } from './data.js';
import { writeEnv } from './formats/env.js';
import { writeJson } from './formats/json.js';
import { writeProperties } from './formats/properties.js';
import * as late from './late.js';
import type { Output, OutputFormat } from './output.js';

export { UnwritableError } from './data.js';
export type { OutputFormat } from './output.js';

interface Writer {
  readonly name: string;
  write(data: Data, output: Output): string;
}

export const WRITERS: Readonly<Record<OutputFormat, Writer>> = {
  json: { name: 'JSON', write: writeJson },
  json5: { name: 'JSON5', write: writeJson },
  yaml: { name: 'YAML', write: (data, output) => late.yamlWriter.writeYaml(data, output) },
  toml: { name: 'TOML', write: (data) => late.tomlWriter.writeToml(data) },
  ini: { name: 'INI', write: (data, output) => late.iniWriter.writeIni(data, 'ini', output) },
  npmrc: { name: 'npmrc', write: (data, output) => late.iniWriter.writeIni(data, 'npmrc', output) },
  editorconfig: {
    name: 'EditorConfig',
    write: (data, output) => late.iniWriter.writeIni(data, 'editorconfig', output),
  },
  properties: { name: 'properties', write: writeProperties },
  env: { name: 'env', write: writeEnv },
};

/** The text of a file that holds `data`. It throws an `UnwritableError` for a value that the format would not give back. */
export function writeText(data: unknown, format: OutputFormat, output: Output = {}): string {
  const { name, write } = WRITERS[format];
  return write(toData(data, name), output);
}
