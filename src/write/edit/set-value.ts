// Changes one value of a file and no other byte.
import type { Fault } from '../../../sources/contract/source.js';
import type { Tree } from '../../../sources/contract/tree.js';
import { decodeText } from '../../../sources/formats/decode.js';
import type { Format, ReadOptions } from '../../../sources/formats/format.js';
import { inferValue, scalarValue } from '../../../sources/formats/infer.js';
import { readDocuments } from '../../../sources/formats/read.js';
import { UnwritableError, type Data, type Path } from '../data.js';
import { EditError, refusal, type Edit, type Editor, type Splice, type Target } from './edit.js';
import { encodeText } from './encode.js';
import { editIni } from './ini.js';
import { editJson } from './json.js';
import { childrenOf, isShared, locate } from './locate.js';
import { editToml } from './toml.js';
import { holds, isChanged, isKept } from './verify.js';
import { editYaml } from './yaml.js';

export { EditError } from './edit.js';

export interface SetOptions extends ReadOptions {
  /**
   * How the new text is meant: as a string, or as JSON, which gives lists, maps and null. By default it is a number or
   * boolean if that prints back the same and it replaces no quoted string.
   */
  readonly as?: 'string' | 'json';
  /** The index in the path from which keys are those of a map, where `Path` and `PATH` are two keys. */
  readonly exactFrom?: number;
}

const EDITORS: Readonly<Record<string, Editor>> = {
  yaml: editYaml,
  json: editJson,
  json5: editJson,
  toml: editToml,
  ini: editIni,
};

const isRefusal = ({ code }: Fault): boolean => code === 'syntax' || code === 'limit';

function dataOf(tree: Tree): Data {
  if (tree.kind === 'scalar') return scalarValue(tree) as Data;
  if (tree.kind === 'list') return tree.items.map(dataOf);
  return Object.fromEntries(childrenOf(tree).map(({ key, node }) => [key, dataOf(node)]));
}

function newValue(source: string, { node, rest }: Target, path: Path, text: string, options: SetOptions): Data {
  if (options.as === 'json') {
    const [tree] = readDocuments(text, 'json', options).trees;
    if (!tree) throw refusal(path, 'edit.not-json');
    return dataOf(tree);
  }
  const wasQuoted =
    rest.length === 0 && node.kind === 'scalar' && node.at < node.end && /["'|>]/.test(source[node.at]!);
  return options.as === 'string' || (wasQuoted && node.value !== undefined) ? text : inferValue(text);
}

/** `value` below the missing `keys`. A missing parent is a list if the key below it is 0. */
const nest = (keys: Path, value: Data): Data =>
  keys.reduceRight<Data>((inner, key) => (key === '0' ? [inner] : { [key]: inner }), value);

function plan(source: string, target: Target, path: Path, value: Data): Edit {
  const { steps, node, rest } = target;
  const keys = steps.map(({ key }) => key);
  const parent = keys.join('.');
  if (isShared(target)) throw refusal(path, 'edit.shared');
  if (rest.length === 0) return { ...target, text: source, path: keys, value };
  const isNull = node.kind === 'scalar' && node.value === null;
  if (isNull) return { ...target, text: source, rest: [], path: keys, value: nest(rest, value) };

  const fits = node.kind === 'table' || (node.kind === 'list' && rest[0] === String(node.items.length));
  if (fits) return { ...target, text: source, path: [...keys, rest[0]!], value: nest(rest.slice(1), value) };
  if (steps.length === 0) throw refusal(path, 'edit.top-level');
  if (node.kind === 'list') throw refusal(path, 'edit.bad-index', { parent, length: node.items.length });
  throw refusal(path, 'edit.not-a-map', { parent });
}

function proposals(format: Format, edit: Edit): Splice[][] {
  try {
    return EDITORS[format]?.(edit) ?? [];
  } catch (error) {
    if (!(error instanceof UnwritableError)) throw error;
    throw new EditError({ code: 'bad-value', says: error.says, path: error.path });
  }
}

function applySplices(text: string, splices: readonly Splice[]): string {
  const lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const parts = splices.map(
    (splice, i) => text.slice(splices[i - 1]?.end ?? 0, splice.at) + splice.text.replaceAll('\n', lineBreak),
  );
  return parts.join('') + text.slice(splices.at(-1)!.end);
}

/**
 * The file with the value at `path` set to `text`. Missing keys are added. The result has been read back, and differs
 * in that value only; if no such result can be had, it throws an `EditError`.
 */
export function setValue(bytes: Uint8Array, format: Format, path: Path, text: string, options: SetOptions): Uint8Array {
  const { trees, faults } = readDocuments(bytes, format, options);
  const broken = faults.find(isRefusal);
  if (broken) throw new EditError(broken);
  if (path.length === 0) throw refusal(path, 'edit.no-path');

  const { text: source, encoding = 'utf-8' } = decodeText(bytes, options);
  const target = locate(trees, path, options.exactFrom ?? path.length);
  const { node, rest } = target;
  // `2.10` and `0x1F` would not come out of their own text as they stand in the file.
  if (!options.as && rest.length === 0 && node.kind === 'scalar' && node.text === text && node.value !== null)
    return bytes;

  const edit = plan(source, target, path, newValue(source, target, path, text, options));
  const changed = isChanged(edit.root, edit.path, holds(edit.value));
  const checks = trees.length > 0 ? trees.map((tree) => (tree === edit.root ? changed : isKept(tree))) : [changed];
  const mark = bytes.subarray(0, bytes.length - encodeText(source, encoding)!.length);

  for (const splices of proposals(format, edit)) {
    const body = encodeText(applySplices(source, splices), encoding);
    if (!body) throw refusal(path, 'edit.encoding', { encoding });
    const result = new Uint8Array(mark.length + body.length);
    result.set(mark);
    result.set(body, mark.length);
    const after = readDocuments(result, format, options);
    const isRight = after.trees.length === checks.length && checks.every((check, i) => check(after.trees[i]!));
    if (isRight && after.faults.length <= faults.length) return result;
  }
  throw refusal(path, 'edit.unsafe');
}
