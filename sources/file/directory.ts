// The source `directory`: a folder of drop-ins, or one with a file for each entry of a map.
import type { Parsed } from '../contract/file-system.js';
import { checkOptions, listOf, SWITCH, TEXT } from '../contract/requirements.js';
import type { Reading, Source, SourceContext } from '../contract/source.js';
import { reuseLayers } from '../contract/unchanged.js';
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

/** What was read for one entry. */
interface Entry extends Reading {
  /** The names of its files in the folder. */
  readonly names: string;
  readonly parsed: Parsed;
  /** Each path that it looked at, with its version then. Absent if the entry must be read again in any case. */
  readonly versions?: readonly (readonly [path: string, version: string])[];
}

/** The names of a folder's files by the key of their entry. */
function byKey(names: readonly string[]): Map<string, string[]> {
  const keys = new Map<string, string[]>();
  for (const name of names) {
    const key = name.slice(0, name.includes('.') ? name.lastIndexOf('.') : undefined);
    if (keys.has(key)) keys.get(key)!.push(name);
    else keys.set(key, [name]);
  }
  return keys;
}

function versionsOf({ lookups, faults }: Reading, { watcher }: SourceContext): Entry['versions'] {
  // A refusal may pass with no change to the file.
  if (lookups.length === 0 || faults.some(({ code }) => code === 'unreadable')) return undefined;
  const versions = lookups.flatMap(({ paths = [''] }) => paths.map((path) => [path, watcher?.versionOf?.(path)]));
  return versions.every(([, version]) => version !== undefined) ? (versions as [string, string][]) : undefined;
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
  const { lookups, parsed } = draft;
  const faults = draft.faults.map((fault, at) =>
    at < skipped ? fault : { ...fault, path: pathText([...(mount ?? []), key]) },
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
  const lasts = new WeakMap<object, ReadonlyMap<string, Entry>>();
  return (folder, context, draft) => {
    const isCurrent = ([path, version]: readonly [string, string]): boolean =>
      context.watcher?.versionOf?.(path) === version;
    const [before, entries] = [lasts.get(context.pipes), new Map<string, Entry>()];
    for (const [key, files] of byKey(namesIn(folder, context, draft))) {
      const names = files.join('/');
      let entry = before?.get(key);
      if (entry?.names !== names || !entry.versions?.every(isCurrent)) {
        const places = files.map((name) => placeIn(folder, name));
        entry = { ...readEntry(key, places, mount, context, entry), names };
      }
      entries.set(key, entry);
      for (const layer of entry.layers) draft.layers.push(layer);
      for (const fault of entry.faults) draft.faults.push(fault);
      for (const lookup of entry.lookups) draft.lookups.push(lookup);
    }
    lasts.set(context.pipes, entries);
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
