// From a path and the text of a new value to the edit that is to be made.
import type { ReadOptions } from '../../../sources/formats/format.js';
import { inferValue, plainData, scalarValue } from '../../../sources/formats/infer.js';
import { readDocuments } from '../../../sources/formats/read.js';
import { say } from '../../messages/write.js';
import type { Data, Path } from '../data.js';
import { Literal, literalOf } from '../literal.js';
import type { Output } from '../output.js';
import { EditError, refusal, type Edit, type Target } from './edit.js';
import { isShared } from './locate.js';

export interface SetOptions extends ReadOptions, Output {
  /**
   * How the new text is meant: as a string, or as JSON, which gives lists, maps and null. By default it is a number or
   * boolean if that prints back the same and it replaces no quoted string.
   */
  readonly as?: 'string' | 'json';
  /** The index in the path from which keys are those of a map, where `Path` and `PATH` are two keys. */
  readonly exactFrom?: number;
}

export function newValue(source: string, { node, rest }: Target, path: Path, text: string, options: SetOptions): Data {
  const replaced = rest.length === 0 ? node : undefined;
  const replacesMany = !options.as && replaced !== undefined && replaced.kind !== 'scalar';
  // A word in the place of a list or map is most likely a path that lacks its last key, and all below it would be lost.
  if (replacesMany && !/^\s*[[{]/.test(text)) {
    const says = say(replaced.kind === 'list' ? 'edit.holds-list' : 'edit.holds-map', { path: path.join('.') });
    throw new EditError({ code: 'bad-value', says, hint: say('edit.holds-hint') });
  }
  if (options.as === 'json' || replacesMany) {
    const [tree] = readDocuments(text, 'json', options).trees;
    if (!tree) throw refusal(path, 'edit.not-json');
    return plainData(tree, (scalar) => literalOf(scalarValue(scalar), scalar)) as Data;
  }
  const old = replaced?.kind === 'scalar' && replaced.at < replaced.end ? replaced : undefined;
  if (options.as === 'string' || (old?.value !== undefined && /["'|>]/.test(source[old.at]!))) return text;
  const isWholeFloat = typeof old?.value === 'number' && /^-?(?:0|[1-9]\d{0,14})\.0$/.test(text);
  return isWholeFloat ? new Literal(Number(text), text) : inferValue(text);
}

/** `value` below the missing `keys`. A missing parent is a list if the key below it is 0. */
const nest = (keys: Path, value: Data): Data =>
  keys.reduceRight<Data>((inner, key) => (key === '0' ? [inner] : { [key]: inner }), value);

export function plan(target: Target, path: Path, value: Data): Target & Pick<Edit, 'path' | 'value'> {
  const { steps, node, rest } = target;
  const keys = steps.map(({ key }) => key);
  const parent = keys.join('.');
  if (isShared(target)) throw refusal(path, 'edit.shared');
  if (rest.length === 0) return { ...target, path: keys, value };
  const isNull = node.kind === 'scalar' && node.value === null;
  if (isNull) return { ...target, rest: [], path: keys, value: nest(rest, value) };

  const fits = node.kind === 'table' || (node.kind === 'list' && rest[0] === String(node.items.length));
  if (fits) return { ...target, path: [...keys, rest[0]!], value: nest(rest.slice(1), value) };
  if (steps.length === 0) throw refusal(path, 'edit.top-level');
  if (node.kind === 'list') throw refusal(path, 'edit.bad-index', { parent, length: node.items.length });
  throw refusal(path, 'edit.not-a-map', { parent });
}
