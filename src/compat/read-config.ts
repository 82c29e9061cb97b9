// One file of another library as a layer. Its text is plain: neither a placeholder nor `$extends` means anything.
import { builtin } from '../../sources/contract/host.js';
import type { SourceText } from '../../sources/contract/position.js';
import type { Fault, NamedFile, Origin, SourceContext, TreeLayer } from '../../sources/contract/source.js';
import type { Scalar, TableEntry, Tree } from '../../sources/contract/tree.js';
import { parseOnce } from '../../sources/file/on-disk.js';
import { namedPlace } from '../../sources/file/places.js';
import { readBytes, type Draft, type Place } from '../../sources/file/read-bytes.js';
import { isLocked } from '../../sources/formats/decode.js';
import type { Format } from '../../sources/formats/format.js';
import { say as sayOfFormat } from '../../sources/formats/messages.js';
import { readDocuments } from '../../sources/formats/read.js';
import { formatOfName } from '../../sources/formats/table.js';
import { say } from '../messages/compat.js';
import { jsYaml, plain, type Dialect } from './dialects.js';
import { runModule, type ModuleReader } from './run-module.js';
import { mapKeys, mapScalars, nestDots } from './trees.js';

/** How a library reads data of one format. */
export interface DataReader {
  readonly format: Format;
  readonly dialect?: Dialect;
}

export type Reader = (DataReader | ModuleReader) & {
  /** A file that git-crypt has locked gives a warning, and not a problem. */
  readonly skipsLocked?: boolean;
};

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

/** The YAML packages read a bare key as a value first, so `1.10` is the key `1.1`, and `TRUE` the key `true`. */
function yamlKey({ key, at }: TableEntry, { text }: SourceText, dialect: Dialect): string {
  if (!text.startsWith(key, at)) return key;
  if (/^(?:True|TRUE|False|FALSE)$/.test(key)) return key.toLowerCase();
  if (/^(?:~|null|Null|NULL)$/.test(key)) return dialect === jsYaml ? 'null' : '';
  return /^[-+]?\d+(?:\.\d*)?$|^0x[\da-fA-F]+$/.test(key) ? String(Number(key)) : key;
}

export function parse(input: string | Uint8Array, reader: DataReader, origin: Origin, context: SourceContext): Parsed {
  const { format, dialect = plain } = reader;
  const { trees, source, faults } = readDocuments(input, format, { origin, limits: context.limits });
  if (trees.length > 1) return { faults: [{ code: 'syntax', says: say('compat.documents'), origin }] };
  const retype = (scalar: Scalar): Scalar =>
    format === 'properties' || isBare(scalar, source) ? dialect(scalar) : plain(scalar);
  const tree = trees[0] && mapScalars(trees[0], retype);
  if (tree && format === 'yaml')
    return { tree: mapKeys(tree, (entry) => yamlKey(entry, source, dialect)), source, faults };
  return { tree: tree?.kind === 'table' && format === 'properties' ? nestDots(tree) : tree, source, faults };
}

/** The layer of a file, unless it is absent, empty or broken. What is wrong goes into `draft`. */
export function readConfig(place: Place, reader: Reader, context: SourceContext, draft: Draft): TreeLayer | undefined {
  const { kind, name, path } = place;
  const origin = { kind, name };
  const bytes = readBytes(place, context, draft);
  if (!bytes || bytes.every((byte) => byte <= 0x20)) return undefined;
  if (isLocked(bytes)) {
    if (reader.skipsLocked) draft.faults.push({ code: 'skipped-file', says: say('compat.locked-skipped'), origin });
    else
      draft.faults.push({
        code: 'syntax',
        says: sayOfFormat('format.git-crypt'),
        hint: say('compat.locked-hint'),
        origin,
      });
    return undefined;
  }
  // Code may give something else each time, though its bytes are the same.
  const { tree, source, faults }: Parsed =
    reader.format === 'module'
      ? { tree: runModule(place, reader, context, draft), faults: [] }
      : parseOnce(draft, `${reader.format} ${reader.dialect?.name} ${name}`, bytes, () =>
          parse(bytes, reader, origin, context),
        );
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
