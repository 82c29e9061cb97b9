import type { Source, SourceContext } from '../contract/source.js';
import { isSearchedFormat, EXTENSIONS } from '../formats/table.js';
import { say } from '../text/messages.js';
import { isFolder, listFolder } from './list-folder.js';
import { onDisk } from './on-disk.js';
import { namedPlace } from './places.js';
import type { Draft, Place } from './read-bytes.js';
import { readFile } from './read-file.js';

/** Files that nobody would take for settings in force. */
const NOTES = /(?:README[^/\\]*|\.(?:md|txt|example|sample|dist|disabled|off))$/i;

function readEntry(place: Place, context: SourceContext, draft: Draft): void {
  const { kind, name, path } = place;
  if (isSearchedFormat(path) || /\.conf$/i.test(path)) readFile(place, context, draft);
  else if (!NOTES.test(path) && !isFolder(path)) {
    const says = say('file.skipped', { extensions: EXTENSIONS });
    draft.faults.push({ code: 'skipped-file', says, origin: { kind, name } });
  }
}

export function readDirectory(folder: Place, context: SourceContext, draft: Draft): void {
  listFolder(folder, context, draft).forEach((place) => readEntry(place, context, draft));
}

/** The config files in a folder, lowest first in name order. Dot files and editors' leftovers are skipped. */
export function directory(folder: string, options: { readonly optional?: boolean } = {}): Source {
  return onDisk('file', folder, (context, draft) =>
    readDirectory({ ...namedPlace(folder, 'file', context), optional: options.optional }, context, draft),
  );
}
