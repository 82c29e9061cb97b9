// `custom-environment-variables`: which variable sets which key, and in what format.
import type { SourceContext, TreeLayer } from '../../../sources/contract/source.js';
import { treeOf, type Tree } from '../../../sources/contract/tree.js';
import type { Draft, Place } from '../../../sources/file/read-bytes.js';
import { say } from '../../messages/compat.js';
import { isFatal } from '../../report/codes.js';
import { pathText } from '../../report/path.js';
import { isNull } from '../../resolve/state/candidate.js';
import { originAt, parse } from '../read-config.js';
import { treeAt } from '../trees.js';
import { textScalar, unknownVariables, variableLayer } from '../variables.js';
import { absent } from './deferred.js';
import { inOrder, MAPPING, namesOf } from './files.js';
import { dataReader, FOREIGN_FORMATS, foreignFormat, readLayers, type YamlPackage } from './formats.js';

export interface Mapping {
  readonly name: string;
  readonly path: readonly string[];
  /** With none, the variable is text. */
  readonly format?: string;
}

const stringOf = (tree: Tree | undefined): string | undefined =>
  tree?.kind === 'scalar' && typeof (tree.value === undefined ? tree.text : tree.value) === 'string'
    ? tree.text
    : undefined;

/** The mappings of one file, in the order written. */
function mappingsIn(layer: TreeLayer, draft: Draft, tree = layer.tree, path: readonly string[] = []): Mapping[] {
  const [name, format] = [stringOf(tree) ?? stringOf(treeAt(tree, ['__name'])), stringOf(treeAt(tree, ['__format']))];
  if (name !== undefined && (tree.kind === 'scalar' || format !== undefined)) return [{ name, path, format }];
  if (tree.kind === 'table')
    return tree.entries.flatMap(({ key, value }) => mappingsIn(layer, draft, value, [...path, key]));
  const says = say('compat.bad-mapping', { path: pathText(path) });
  draft.faults.push({ code: 'bad-value', says, origin: originAt(layer, tree.at) });
  return [];
}

/** The mappings of all such files among `found`, lowest first. */
export const readMappings = (
  found: readonly Place[],
  version: number,
  context: SourceContext,
  draft: Draft,
): Mapping[] =>
  inOrder(found, namesOf(MAPPING, version))
    .flatMap((place) => readLayers(place, undefined, context, draft))
    .flatMap((layer) => mappingsIn(layer, draft));

/** The layer of a mapped variable. One that is empty, or that spells null, sets nothing. */
export function readMapped(
  { name, path, format }: Mapping,
  yaml: YamlPackage | undefined,
  context: SourceContext,
  draft: Draft,
): TreeLayer[] {
  const unknown = unknownVariables(context).get(name);
  if (unknown) return [variableLayer(name, path, unknown, context)];
  const text = Object.hasOwn(context.env, name) ? context.env[name] : undefined;
  if (!text) return [];
  const origin = { kind: 'env', name } as const;
  const layers = (tree: Tree): TreeLayer[] => (isNull(tree) ? [] : [variableLayer(name, path, tree, context)]);
  if (format === undefined) return layers(textScalar(text));
  if (format === 'boolean') return layers(treeOf(text === 'true'));
  if (format === 'number' && !Number.isNaN(Number(text))) return layers(treeOf(Number(text)));

  const reader = dataReader(format, yaml);
  if (reader) {
    const { tree, faults } = parse(text, reader, origin, context);
    if (!faults.some((fault) => isFatal(fault))) return tree ? layers(tree) : [];
    draft.faults.push({ code: 'bad-value', says: say('compat.bad-variable', { format }), origin });
  } else if (FOREIGN_FORMATS.includes(format)) draft.faults.push(foreignFormat(format, origin));
  else {
    draft.faults.push({ code: 'skipped-line', says: say('compat.unsets', { path: pathText(path), format }), origin });
    return layers(absent());
  }
  return [];
}
