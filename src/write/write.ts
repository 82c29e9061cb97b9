// Data to text that reads back as the same data.
import type { Format } from '../../sources/formats/format.js';
import { toData, type Data } from './data.js';
import { writeEnv } from './formats/env.js';
import { writeIni } from './formats/ini.js';
import { writeJson } from './formats/json.js';
import { writeToml } from './formats/toml.js';
import { writeYaml } from './formats/yaml.js';

export { UnwritableError } from './data.js';
export { toVariables } from './formats/env.js';

export type OutputFormat = Format | 'env';

const WRITERS: Readonly<Record<string, { name: string; write(data: Data, indent: number): string }>> = {
  json: { name: 'JSON', write: writeJson },
  yaml: { name: 'YAML', write: writeYaml },
  toml: { name: 'TOML', write: writeToml },
  ini: { name: 'INI', write: writeIni },
  env: { name: 'env', write: writeEnv },
};

/**
 * The text of a file that holds `data`. It throws an `UnwritableError` for a value that the format would not give
 * back. `indent` is for JSON, where 0 gives one line, and for YAML.
 */
export function writeText(data: unknown, format: OutputFormat, { indent = 2 }: { indent?: number } = {}): string {
  const { name, write } = WRITERS[format] ?? WRITERS.json!;
  return write(toData(data, name), indent);
}
