// A file that was read halfway nearly always shows it, beside the version of it that the program runs on.
import type { Layer, Lookup, Reading } from '../contract/source.js';
import type { Tree } from '../contract/tree.js';

/** One file of a reading. */
export interface Content {
  readonly extent: NonNullable<Lookup['extent']>;
  /** None for a file that does not parse, or that is all one value, as a mounted secret is. */
  readonly documents: readonly Layer[];
}

/** The files that `reading` read, by path. */
export function contentsOf({ layers, lookups }: Reading): Map<string, Content> {
  const byName = new Map<string, Layer[]>(lookups.map(({ name }) => [name, []]));
  for (const layer of layers) if (layer.source) byName.get(layer.name)?.push(layer);
  const contents = new Map<string, Content>();
  for (const { name, paths: [path] = [], extent } of lookups)
    if (path && extent) contents.set(path, { extent, documents: byName.get(name)! });
  return contents;
}

const lineCount = (text: string): number => text.split('\n').length;

/** Whether `tree` lacks a key of `old`, the last item of a list, or a line of a text. */
function lacks(old: Tree, tree: Tree | undefined): boolean {
  if (!tree) return true;
  if (old.kind === 'list') return tree.kind !== 'list' || old.items.some((item, at) => lacks(item, tree.items[at]));
  if (old.kind === 'scalar')
    return tree.kind === 'scalar' && old.text.includes('\n') && lineCount(tree.text) < lineCount(old.text);
  const values = new Map(tree.kind === 'table' ? tree.entries.map(({ key, value }) => [key, value]) : []);
  return old.entries.some(({ key, value }) => lacks(value, values.get(key)));
}

function hasLost(old: Layer, layer: Layer | undefined): boolean {
  if (old.form === 'tree' && layer?.form === 'tree') return lacks(old.tree, layer.tree);
  if (old.form !== 'variables' || layer?.form !== 'variables') return !layer;
  const names = new Set(layer.variables.map(({ name }) => name));
  return old.variables.some(({ name }) => !names.has(name));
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
