import { builtin } from '../contract/host.js';
import { checkOptions, listOf, SWITCH, TEXT } from '../contract/requirements.js';
import type { Source, SourceContext } from '../contract/source.js';
import { isSearchedFormat, EXTENSIONS } from '../formats/table.js';
import { say } from '../text/messages.js';
import { pathText } from '../text/spelling.js';
import { isFolder, listFolder } from './list-folder.js';
import { onDisk } from './on-disk.js';
import { namedPlace } from './places.js';
import { rivalry, type Draft, type Place } from './read-bytes.js';
import { readFile } from './read-file.js';

export interface DirectoryOptions {
  /** The folder may be absent. */
  readonly optional?: boolean;
  /** The path of the group or map that the files' keys belong to, as in `['tenants']`. Default: the top. */
  readonly mount?: readonly string[];
  /** Each file's keys go under its name, less the extension: `acme.yaml` is the entry `acme`. */
  readonly byName?: boolean;
}

/** Files that nobody would take for settings in force. */
const NOTES = /(?:README[^/\\]*|\.(?:md|txt|example|sample|dist|disabled|off))$/i;

/** The files of a folder that hold settings. Any other gets a warning, unless it is a note. */
function configFilesIn(folder: Place, context: SourceContext, draft: Draft): Place[] {
  return listFolder(folder, context, draft).filter(({ kind, name, path }) => {
    if (isSearchedFormat(path) || /\.conf$/i.test(path)) return true;
    if (NOTES.test(path) || isFolder(path, context.fs)) return false;
    const says = say('file.skipped', { extensions: EXTENSIONS });
    draft.faults.push({ code: 'skipped-file', says, origin: { kind, name } });
    return false;
  });
}

export function readDirectory(folder: Place, context: SourceContext, draft: Draft, mount?: readonly string[]): void {
  for (const place of configFilesIn(folder, context, draft))
    readFile(place, context, draft, { mount, countsOnce: true });
}

/** Reads each file as one entry below `mount`. What is wrong with a file has the path of its entry. */
function readEntries(folder: Place, context: SourceContext, draft: Draft, mount?: readonly string[]): void {
  const entries = new Map<string, Place[]>();
  for (const place of configFilesIn(folder, context, draft)) {
    const key = builtin('path').parse(place.path).name;
    entries.set(key, [...(entries.get(key) ?? []), place]);
  }
  for (const [key, places] of entries) {
    const start = draft.faults.length;
    if (places.length === 1) readFile(places[0]!, context, draft, { mount, entry: key });
    else draft.faults.push(rivalry(places, say('file.rival-entries-hint')));
    for (const fault of draft.faults.splice(start))
      draft.faults.push({ ...fault, path: pathText([...(mount ?? []), key]) });
  }
}

/** The config files in a folder, lowest first in name order. Dot files and editors' leftovers are skipped. */
export function directory(folder: string, options: DirectoryOptions = {}): Source {
  checkOptions(
    options,
    { optional: SWITCH, mount: listOf(TEXT), byName: SWITCH },
    { refused: 'slips', caller: 'directory' },
  );
  const { optional, mount, byName } = options;
  const read = byName ? readEntries : readDirectory;
  return onDisk('file', folder, (context, draft) =>
    read({ ...namedPlace(folder, 'file', context), optional }, context, draft, mount),
  );
}
