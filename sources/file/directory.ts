// The source `directory`: a folder of drop-ins, or one with a file for each entry of a map.
import type { Parsed } from '../contract/file-system.js';
import { checkOptions, listOf, SWITCH, TEXT } from '../contract/requirements.js';
import type { Reading, Source, SourceContext } from '../contract/source.js';
import { isSameList, reuseLayers } from '../contract/unchanged.js';
import { say } from '../text/messages.js';
import { pathText } from '../text/spelling.js';
import { isConfigFile, readDirectory } from './drop-ins.js';
import { namesIn, placeIn } from './list-folder.js';
import { onDisk } from './on-disk.js';
import { namedPlace } from './places.js';
import { newDraft, rivalry, type Draft, type Place } from './read-bytes.js';
import { readFile } from './read-file.js';

export interface DirectoryOptions {
  /** The folder may be absent. */
  readonly optional?: boolean;
  /** The path of the group or map that the files' keys belong to, as in `['tenants']`. Default: the top. */
  readonly mount?: readonly string[];
  /** Each file's keys go under its name, less the extension: `acme.yaml` is the entry `acme`. */
  readonly byName?: boolean;
}

/** A part of a reading, which can be used again while nothing that it looked at has changed. */
interface Part extends Reading {
  /** Each path that it looked at, with its version then. Absent if it must be read again in any case. */
  readonly versions?: readonly { readonly path: string; readonly version: string | undefined }[];
}

interface Listing extends Part {
  /** The names of the folder's files by the key of their entry. */
  readonly keys: ReadonlyMap<string, readonly string[]>;
}

interface Entry extends Part {
  readonly names: readonly string[];
  readonly parsed: Parsed;
}

function versionsOf({ lookups, faults }: Reading, { watcher }: SourceContext): Part['versions'] {
  // A refusal may pass with no change to the file.
  if (!watcher || lookups.length === 0 || faults.some(({ code }) => code === 'unreadable')) return undefined;
  const paths = lookups.flatMap(({ paths = [''] }) => paths);
  const versions = paths.map((path) => ({ path, version: watcher.versionOf?.(path) }));
  return versions.every(({ version }) => version !== undefined) ? versions : undefined;
}

function isCurrent({ versions }: Part, { watcher }: SourceContext): boolean {
  if (!versions) return false;
  for (const { path, version } of versions) if (watcher?.versionOf?.(path) !== version) return false;
  return true;
}

function addPart(draft: Draft, { layers, faults, lookups }: Part): void {
  for (const layer of layers) draft.layers.push(layer);
  for (const fault of faults) draft.faults.push(fault);
  for (const lookup of lookups) draft.lookups.push(lookup);
}

function listingOf(folder: Place, context: SourceContext): Listing {
  const [draft, keys] = [newDraft(), new Map<string, string[]>()];
  for (const name of namesIn(folder, context, draft)) {
    const key = name.slice(0, name.includes('.') ? name.lastIndexOf('.') : undefined);
    if (keys.has(key)) keys.get(key)!.push(name);
    else keys.set(key, [name]);
  }
  return { ...draft, keys, versions: versionsOf(draft, context) };
}

/** What is wrong with the file of an entry has the entry's path. */
function readEntry(
  key: string,
  places: readonly Place[],
  mount: readonly string[] | undefined,
  context: SourceContext,
  last?: Entry,
): Omit<Entry, 'names'> {
  const draft = newDraft(context.fs.parsed ?? last?.parsed, context.fs.parsed);
  const files = places.filter((place) => isConfigFile(place, context, draft));
  const skipped = draft.faults.length;
  if (files.length > 1) draft.faults.push(rivalry(files, say('file.rival-entries-hint')));
  else if (files[0]) readFile(files[0], context, draft, { mount, entry: key });
  const [{ parsed }, path] = [draft, pathText([...(mount ?? []), key])];
  const faults = draft.faults.map((fault, at) => (at < skipped ? fault : { ...fault, path }));
  const lookups = draft.lookups.map((lookup) =>
    lookup.empty && lookup.name === files[0]?.name ? { ...lookup, entry: path } : lookup,
  );
  const layers = last ? reuseLayers(last.layers, draft.layers) : draft.layers;
  return { layers, faults, lookups, parsed, versions: versionsOf(draft, context) };
}

/**
 * Reads each file as one entry below `mount`. There may be thousands, so under `watch` a file is not even read while the
 * watcher knows that it has not changed.
 */
function entryReader(mount?: readonly string[]): (folder: Place, context: SourceContext, draft: Draft) => void {
  /** By load or watch, each of which has `pipes` of its own. */
  const lasts = new WeakMap<object, { listing: Listing; entries: Map<string, Entry> }>();
  return (folder, context, draft) => {
    const last = lasts.get(context.pipes);
    const listing = last && isCurrent(last.listing, context) ? last.listing : listingOf(folder, context);
    const entries = last?.entries ?? new Map<string, Entry>();
    lasts.set(context.pipes, { listing, entries });
    if (listing !== last?.listing) for (const key of entries.keys()) if (!listing.keys.has(key)) entries.delete(key);

    addPart(draft, listing);
    listing.keys.forEach((names, key) => {
      let entry = entries.get(key);
      if (!entry || !isSameList(entry.names, names) || !isCurrent(entry, context)) {
        const places = names.map((name) => placeIn(folder, name));
        entries.set(key, (entry = { ...readEntry(key, places, mount, context, entry), names }));
      }
      addPart(draft, entry);
    });
  };
}

const OPTIONS = { optional: SWITCH, mount: listOf(TEXT), byName: SWITCH };

/** The config files in a folder, lowest first in name order. Dot files and editors' leftovers are skipped. */
export function directory(folder: string, options: DirectoryOptions = {}): Source {
  checkOptions(options, OPTIONS, { refused: 'slips', caller: 'directory' });
  const { optional, mount, byName } = options;
  const read = byName ? entryReader(mount) : readDirectory;
  return onDisk('file', folder, (context, draft) =>
    read({ ...namedPlace(folder, 'file', context), optional }, context, draft, mount),
  );
}
