// A commented config file that changes nothing when it is loaded.
import type { Wording } from '../../messages/generate.js';
import type { Model } from '../../schema/model.js';
import type { Shape } from '../../schema/option-type.js';
import { rulesUnder } from '../model/groups.js';
import type { OptionDoc, ProgramDoc } from '../model/program-doc.js';
import { iniExample, jsonExample, tomlExample } from './by-line.js';
import { envExample } from './env.js';
import * as late from './late.js';
import { outlineOf, type Table } from './outline.js';

type ExampleFormat = 'yaml' | 'toml' | 'ini' | 'json' | 'env';

type Writer = (top: Table, program: ProgramDoc, word: Wording) => string[];

const EXAMPLE_FORMATS: Readonly<Record<ExampleFormat, Writer>> = {
  yaml: (top) => late.yamlExample.yamlExample(top),
  toml: tomlExample,
  ini: iniExample,
  json: jsonExample,
  env: (_, program, word) => envExample(program, word),
};

/**
 * Whether any value means the same in a file as in a default. A path would count from the file, an appending list
 * would double, an unusual or deprecated value would warn, and a parser may have been given an object, not text.
 */
function movesFreely({ type, settings }: Shape): boolean {
  const { merge, suggest, deprecated, hidden, rules, default: given } = settings;
  const isUnusual = suggest && [given].flat().some((value) => !suggest.includes(String(value)));
  if (merge === 'append' || isUnusual || deprecated !== undefined || hidden || rules) return false;
  if ('item' in type) return movesFreely(type.item);
  if ('fields' in type) return [...type.fields.values()].every(movesFreely);
  return type.name !== 'path' && (type.form !== 'scalar' || !type.adopts || typeof given === 'string');
}

/** Data that every format can give back, with no placeholder. */
function isPlainData(value: unknown): boolean {
  if (typeof value === 'string') return !/\$[{<]/.test(value);
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value));
  if (typeof value !== 'object') return typeof value !== 'function';
  const prototype: unknown = value && Object.getPrototypeOf(value);
  return (Array.isArray(value) || prototype === Object.prototype) && Object.values(value!).every(isPlainData);
}

export function example(model: Model, program: ProgramDoc, word: Wording, format: ExampleFormat): string {
  // An option that a file sets counts for a rule, where a default does not.
  const ruled = new Set([...model.commands.values()].flatMap(rulesUnder).flatMap(({ paths }) => paths));
  function isSafe({ command, path }: OptionDoc): boolean {
    const option = model.commands.get(command)!.options.find((one) => one.path.join('.') === path)!;
    return !ruled.has(path) && movesFreely(option) && isPlainData(option.settings.default);
  }
  return `${EXAMPLE_FORMATS[format](outlineOf(program, word, isSafe), program, word).join('\n')}\n`;
}
