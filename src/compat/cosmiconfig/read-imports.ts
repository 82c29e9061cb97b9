// A file of cosmiconfig as layers: those that its `$import` names, then its own.
import { builtin } from '../../../sources/contract/host.js';
import type { SourceContext, TreeLayer } from '../../../sources/contract/source.js';
import type { Tree } from '../../../sources/contract/tree.js';
import { includedPlaces } from '../../../sources/file/includes.js';
import type { Draft, Place } from '../../../sources/file/read-bytes.js';
import { formatOfName } from '../../../sources/formats/table.js';
import { isNull } from '../../resolve/state/candidate.js';
import { jsYaml } from '../dialects.js';
import { readConfig, withKeys, type Reader } from '../read-config.js';
import { mergedFirst, treeAt, without } from '../trees.js';

export interface ImportRules {
  /** Where the settings lie in `package.json`. */
  readonly packageProp: string | readonly string[];
  readonly mergeImportArrays: boolean;
}

function readerOf(path: string): Reader {
  if (/\.[cm]?[jt]s$/.test(path)) return { format: 'module', needsDefault: true };
  const format = formatOfName(path) ?? 'yaml';
  return { format, dialect: format === 'yaml' ? jsYaml : undefined };
}

/** The part of `layer` under a key, or else under a dotted path, unless that is null. */
export function partOf(layer: TreeLayer | undefined, path: string | readonly string[]): TreeLayer | undefined {
  const tree =
    typeof path === 'string'
      ? (treeAt(layer?.tree, [path]) ?? treeAt(layer?.tree, path.split('.')))
      : treeAt(layer?.tree, path);
  return layer && tree && !isNull(tree) ? { ...layer, tree } : undefined;
}

function appending(tree: Tree): Tree {
  if (tree.kind !== 'table') return tree.kind === 'list' ? { ...tree, appends: true } : tree;
  return { ...tree, entries: tree.entries.map((entry) => ({ ...entry, value: appending(entry.value) })) };
}

/** None for a file that is absent or empty. `importers` are the files on the way to it. */
export function readImports(
  place: Place,
  rules: ImportRules,
  context: SourceContext,
  draft: Draft,
  importers: readonly Place[] = [],
): TreeLayer[] {
  const whole = readConfig(place, readerOf(place.path), context, draft);
  const layer = partOf(whole, builtin('path').parse(place.path).name === 'package' ? rules.packageProp : []);
  const imports = treeAt(layer?.tree, ['$import']);
  if (!layer || !imports || layer.tree.kind !== 'table') return layer ? [layer] : [];

  const chain = [...importers, place];
  const places = includedPlaces({ key: '$import', value: imports, chain, source: layer.source }, context, draft);
  const lower = places.flatMap((next) => mergedFirst(readImports(next, rules, context, draft, chain)));
  const layers = [
    ...lower.flatMap((other) => withKeys(other, draft)),
    { ...layer, tree: without(layer.tree, ['$import']) },
  ];
  if (!rules.mergeImportArrays) return layers;
  // The lists of the lowest replace the definition's defaults.
  return layers.map((other, index) => (index === 0 ? other : { ...other, tree: appending(other.tree) }));
}
