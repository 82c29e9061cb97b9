// A config file as layers: those that its `$extends` names, then one for each of its documents that counts.
import { profilesIn } from '../contract/profiles.js';
import type { Fault, Layer, Reading, SourceContext } from '../contract/source.js';
import { nestedAt, type Tree } from '../contract/tree.js';
import type { Documents, Format } from '../formats/format.js';
import { forProfiles, readDocuments } from '../formats/read.js';
import { formatOfName } from '../formats/table.js';
import { isSopsText } from '../references/ciphertext.js';
import { sops } from '../references/late.js';
import { folderOf, includedPlaces } from './includes.js';
import { sopsKeys } from './late.js';
import { parseOnce } from './on-disk.js';
import { readBytes, type Draft, type Place } from './read-bytes.js';

export interface ReadFileOptions {
  readonly format?: Format;
  /** The path of the group that the file's keys belong to. */
  readonly mount?: readonly string[];
  /** One more key below `mount`, which is taken to the letter. */
  readonly entry?: string;
  /** Nobody named it for this place in the stack, so it is left out if it lies lower too. */
  readonly countsOnce?: boolean;
}

function splitExtends(tree: Tree): { bases?: Tree; own: Tree } {
  const entry = tree.kind === 'table' ? tree.entries.find(({ key }) => key === '$extends') : undefined;
  if (!entry || tree.kind !== 'table') return { own: tree };
  const { value } = entry;
  const bases = value.kind === 'scalar' && value.value === null ? undefined : value;
  return { bases, own: { ...tree, entries: tree.entries.filter((other) => other !== entry) } };
}

function documentsOf(bytes: Uint8Array, place: Place, context: SourceContext, draft: Draft, named?: Format): Documents {
  const { kind, name, path } = place;
  const read = (input: string | Uint8Array): Documents =>
    readDocuments(input, named ?? formatOfName(path), { origin: { kind, name }, limits: context.limits });
  const { documents, isSops } = parseOnce(draft, `${named} ${name}`, bytes, () => {
    const documents = read(bytes);
    return { documents, isSops: isSopsText(documents.source.text) };
  });
  if (!isSops) return documents;
  // The keys may have changed though the file has not, so it is opened each time.
  sopsKeys.noteSopsKeys(context, draft);
  return sops.openDocuments(documents, read, place, context);
}

/** Reads the last file of `chain`, in which each file extends the next. */
function readChain(chain: readonly Place[], context: SourceContext, draft: Draft, options: ReadFileOptions): void {
  const place = chain.at(-1)!;
  const { kind, name, path } = place;
  const { format, mount, entry, countsOnce } = options;
  const above = entry === undefined ? [] : [entry];
  // The file of an entry is the only one at its place, so its links need not be followed.
  const real = entry !== undefined && !countsOnce ? path : context.fs.realPath(path);
  const file = [...(mount ?? []), ...above, real].join('\0');
  if (countsOnce && draft.files.has(file)) return;
  draft.files.add(file);
  const bytes = readBytes(place, context, draft);
  if (!bytes) return;

  const own = draft.lookups.length - 1;
  const documents = documentsOf(bytes, place, context, draft, format);
  const { source } = documents;
  const { trees, faults, named } = forProfiles(documents, profilesIn(context.profile), { kind, name });
  for (const fault of faults) draft.faults.push(fault);
  if (named.length > 0)
    draft.lookups[own] = { ...draft.lookups[own]!, profiles: [...(place.profiles ?? []), ...named] };

  const parts = trees.map(splitExtends);
  for (const { bases } of parts) {
    for (const base of bases ? includedPlaces({ key: '$extends', value: bases, chain, source }, context, draft) : [])
      readChain([...chain, base], context, draft, { mount, entry, countsOnce: true });
  }
  const folder = folderOf(place, context);
  for (const { own } of parts) {
    const tree = nestedAt(above, own, own.at);
    draft.layers.push({ form: 'tree', kind, name, tree, source, folder, mount, file, countsOnce });
  }
}

export function readFile(place: Place, context: SourceContext, draft: Draft, options: ReadFileOptions = {}): void {
  readChain([place], context, draft, options);
}

/** The layers of a stack, lowest first. A base that several of its sources share counts once, at its lowest place. */
export function stackedLayers(readings: readonly Reading[]): Layer[] {
  const lowest = new Map<string, Reading>();
  return readings.flatMap((reading) =>
    reading.layers.filter((layer) => {
      if (layer.form !== 'tree' || layer.file === undefined) return true;
      if (!lowest.has(layer.file)) lowest.set(layer.file, reading);
      return !layer.countsOnce || lowest.get(layer.file) === reading;
    }),
  );
}

/** The faults of a stack. Those of a file that several of its sources read are told once. */
export function stackedFaults(readings: readonly Reading[]): Fault[] {
  const told = new Map<string, Reading>();
  return readings.flatMap((reading) =>
    reading.faults.filter(({ code, says, origin, path }) => {
      if (origin?.kind !== 'file') return true;
      const gist = JSON.stringify([code, says, origin, path]);
      if (!told.has(gist)) told.set(gist, reading);
      return told.get(gist) === reading;
    }),
  );
}
