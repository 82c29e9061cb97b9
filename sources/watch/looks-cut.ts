// A file that was read halfway nearly always shows it, beside the version of it that the program runs on.
import type { Layer, Lookup, Reading, TreeLayer } from '../contract/source.js';
import type { Scalar, Tree } from '../contract/tree.js';

/** One file of a reading. */
export interface Content {
  readonly extent: NonNullable<Lookup['extent']>;
  /** None for a file that does not parse, or that is all one value, as a mounted secret is. */
  readonly documents: readonly Layer[];
}

/** The files of `reading` that are `wanted`. One that was searched for stands under each path that it could have had. */
export function contentsOf({ layers, lookups }: Reading, isWanted: (lookup: Lookup) => boolean): Map<string, Content> {
  const files = lookups.filter((lookup) => lookup.extent && isWanted(lookup));
  const byName = new Map<string, Layer[]>(files.map(({ name }) => [name, []]));
  for (const layer of layers) if (layer.source) byName.get(layer.name)?.push(layer);
  const contents = new Map<string, Content>();
  for (const { name, paths = [], extent } of files)
    for (const path of paths) contents.set(path, { extent: extent!, documents: byName.get(name)! });
  return contents;
}

/** How many lines of its file a value takes. One that is empty and has no quotes takes none. */
function linesOf({ text, at, end }: Scalar, { source }: TreeLayer): number {
  const written = source!.text.slice(at, end).trimEnd();
  return text === '' && !/["']/.test(written) ? 0 : written.split('\n').length;
}

/** Whether `layer` lacks a key of `before`, the last item of a list, or a line of its last value. */
function lacksPart(before: TreeLayer, layer: TreeLayer): boolean {
  const isLast = ({ end }: Scalar): boolean => !/[^\s\\]/.test(layer.source!.text.slice(end));
  function lacks(old: Tree, tree: Tree | undefined): boolean {
    if (!tree) return true;
    if (old.kind === 'list') return tree.kind !== 'list' || old.items.some((item, at) => lacks(item, tree.items[at]));
    if (old.kind === 'scalar')
      return tree.kind === 'scalar' && linesOf(tree, layer) < linesOf(old, before) && isLast(tree);
    const values = new Map(tree.kind === 'table' ? tree.entries.map(({ key, value }) => [key, value]) : []);
    return old.entries.some(({ key, value }) => lacks(value, values.get(key)));
  }
  return lacks(before.tree, layer.tree);
}

function hasLost(old: Layer, layer: Layer | undefined): boolean {
  if (old.form === 'tree' && layer?.form === 'tree') return lacksPart(old, layer);
  if (old.form !== 'variables' || layer?.form !== 'variables') return !layer;
  const names = new Set(layer.variables.map(({ name }) => name));
  return layer.variables.length < old.variables.length || old.variables.some(({ name }) => !names.has(name));
}

/** Without `inUse`, the file is new to the program. */
export function looksCut({ extent, documents }: Content, inUse: Content | undefined): boolean {
  const [text, old] = [documents[0]?.source?.text ?? '', inUse?.documents[0]?.source?.text];
  // JSON that parses has its end.
  if (text.startsWith('{') && text.trimEnd().endsWith('}')) return false;
  if (!inUse || inUse.extent.size === 0) return extent.size > 0 && !extent.endsLine;
  if (inUse.extent.endsLine && !extent.endsLine) return true;
  if (old === undefined) return extent.size < inUse.extent.size;
  if (text.length < old.length && old.startsWith(text)) return true;
  // This one key is in no tree.
  if (old.includes('$extends') && !text.includes('$extends')) return true;
  return inUse.documents.some((document, at) => hasLost(document, documents[at]));
}
