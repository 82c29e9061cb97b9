// One file of another library as a layer. Its text is plain: neither a placeholder nor `$extends` means anything.
import { builtin } from '../../sources/contract/host.js';
import type { SourceText } from '../../sources/contract/position.js';
import { messageOf } from '../../sources/contract/provider.js';
import type { Fault, NamedFile, Origin, SourceContext, TreeLayer } from '../../sources/contract/source.js';
import { treeOf, type Scalar, type TableEntry, type Tree } from '../../sources/contract/tree.js';
import { namedPlace } from '../../sources/file/places.js';
import { readBytes, type Draft, type Place } from '../../sources/file/read-bytes.js';
import type { Format } from '../../sources/formats/format.js';
import { readDocuments } from '../../sources/formats/read.js';
import { formatOfName } from '../../sources/formats/table.js';
import { say } from '../messages/compat.js';
import { pathText } from '../report/path.js';
import { jsYaml, plain, type Dialect } from './dialects.js';
import { runModule } from './run-module.js';
import { mapKeys, mapScalars, nestDots } from './trees.js';

/** How a library reads data of one format. */
export interface DataReader {
  readonly format: Format;
  readonly dialect?: Dialect;
}

/** How it takes what a module exports. */
export interface ModuleReader {
  readonly format: 'module';
  readonly dataOf?: (exported: unknown) => unknown;
}

export type Reader = DataReader | ModuleReader;

export interface Parsed {
  readonly tree?: Tree;
  readonly source?: SourceText;
  readonly faults: readonly Fault[];
}

export const originAt = ({ kind, name, source }: Pick<TreeLayer, 'kind' | 'name' | 'source'>, at: number): Origin => ({
  kind,
  name,
  ...(at >= 0 && source?.positionOf(at)),
});

/** Whether a value is written bare, with no quote, tag or block sign to make text of it. */
export const isBare = ({ at, end, text }: Scalar, { text: all }: SourceText): boolean =>
  all.slice(at, end) === text && !/!\S*\s+$/.test(all.slice(Math.max(at - 20, 0), at));

/** The YAML packages read a bare key as a value first, so `1.10` is the key `1.1`. */
const yamlKey = ({ key, at }: TableEntry, { text }: SourceText): string =>
  /^[-+]?\d+(?:\.\d*)?$|^0x[\da-fA-F]+$/.test(key) && text.startsWith(key, at) ? String(Number(key)) : key;

export function parse(input: string | Uint8Array, reader: DataReader, origin: Origin, context: SourceContext): Parsed {
  const { format, dialect = plain } = reader;
  const { trees, source, faults } = readDocuments(input, format, { origin, limits: context.limits });
  if (trees.length > 1) return { faults: [{ code: 'syntax', says: say('compat.documents'), origin }] };
  const retype = (scalar: Scalar): Scalar =>
    format === 'properties' || isBare(scalar, source) ? dialect(scalar) : plain(scalar);
  const tree = trees[0] && mapScalars(trees[0], retype);
  if (tree && format === 'yaml') return { tree: mapKeys(tree, (entry) => yamlKey(entry, source)), source, faults };
  return { tree: tree?.kind === 'table' && format === 'properties' ? nestDots(tree) : tree, source, faults };
}

function run(place: Place, { dataOf }: ModuleReader, context: SourceContext, draft: Draft): Parsed {
  const origin = { kind: place.kind, name: place.name };
  if (context.confinement?.covers(builtin('path').dirname(place.path)))
    return { faults: [{ code: 'unreadable', says: say('compat.confined'), origin }] };
  try {
    const exported = runModule(place.path, context, draft);
    if (exported === undefined) return { faults: [] };
    const faults: Fault[] = [];
    const tree = mapScalars(treeOf(dataOf ? dataOf(exported) : exported), (scalar, keys) => {
      if (!(scalar.value instanceof Promise)) return scalar;
      const says = say('compat.promise', { path: pathText(keys) || say('compat.whole') });
      return void faults.push({ code: 'bad-value', says, origin });
    });
    return { tree, faults };
  } catch (error) {
    // The lines after the first may quote the file.
    const reason = messageOf(error).split('\n')[0]!.trim();
    return { faults: [{ code: 'syntax', says: say('compat.run-failed', { reason }), origin }] };
  }
}

/** The layer of a file, unless it is absent, empty or broken. What is wrong goes into `draft`. */
export function readConfig(place: Place, reader: Reader, context: SourceContext, draft: Draft): TreeLayer | undefined {
  const { kind, name, path } = place;
  const bytes = readBytes(place, context, draft);
  if (!bytes || bytes.every((byte) => byte <= 0x20)) return undefined;
  const { tree, source, faults } =
    reader.format === 'module' ? run(place, reader, context, draft) : parse(bytes, reader, { kind, name }, context);
  draft.faults.push(...faults);
  return tree && { form: 'tree', kind, name, tree, source, folder: builtin('path').dirname(path), literal: true };
}

/** `layer` as a list of one if it holds keys. A null sets nothing, and any other value is refused. */
export function withKeys(layer: TreeLayer | undefined, draft: Draft): TreeLayer[] {
  if (!layer || (layer.tree.kind === 'scalar' && layer.tree.value === null)) return [];
  if (layer.tree.kind === 'table') return [layer];
  draft.faults.push({ code: 'bad-value', says: say('compat.no-keys'), origin: originAt(layer, layer.tree.at) });
  return [];
}

/** A file of data that the program names. It is JSON unless its name says otherwise. */
export function readNamed(file: NamedFile, context: SourceContext, draft: Draft): TreeLayer[] {
  const place = namedPlace(file, 'file', context);
  const format = formatOfName(place.path) ?? 'json';
  const reader = { format, dialect: format === 'yaml' ? jsYaml : undefined };
  return withKeys(readConfig(place, reader, context, draft), draft);
}
