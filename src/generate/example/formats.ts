// The table of the formats that an example can have.
import type { Wording } from '../../messages/generate.js';
import type { ProgramDoc } from '../model/program-doc.js';
import { iniExample, jsonExample, tomlExample } from './by-line.js';
import { envExample } from './env.js';
import type { Table } from './outline.js';
import * as late from './late.js';

export type ExampleFormat = 'yaml' | 'toml' | 'ini' | 'json' | 'env';

type Writer = (top: Table, program: ProgramDoc, word: Wording) => string[];

export const EXAMPLE_FORMATS: Readonly<Record<ExampleFormat, Writer>> = {
  yaml: (top) => late.yamlExample.yamlExample(top),
  toml: tomlExample,
  ini: iniExample,
  json: jsonExample,
  env: (_, program, word) => envExample(program, word),
};
