// The config files in a folder, such as `shop.d`.
import type { SourceContext } from '../contract/source.js';
import { isSearchedFormat, EXTENSIONS } from '../formats/table.js';
import { say } from '../text/messages.js';
import { isFolder, listFolder } from './list-folder.js';
import type { Draft, Place } from './read-bytes.js';
import { readFile } from './read-file.js';

/** Files that nobody would take for settings in force. */
const NOTES = /(?:README[^/\\]*|\.(?:md|txt|example|sample|dist|disabled|off))$/i;

/** Whether a file of a folder holds settings. Any other gets a warning, unless it is a note. */
export function isConfigFile({ kind, name, path }: Place, context: SourceContext, draft: Draft): boolean {
  if (isSearchedFormat(path) || /\.conf$/i.test(path)) return true;
  if (NOTES.test(path) || isFolder(path, context.fs)) return false;
  const says = say('file.skipped', { extensions: EXTENSIONS });
  draft.faults.push({ code: 'skipped-file', says, origin: { kind, name } });
  return false;
}

export function readDirectory(folder: Place, context: SourceContext, draft: Draft, mount?: readonly string[]): void {
  for (const place of listFolder(folder, context, draft))
    if (isConfigFile(place, context, draft)) readFile(place, context, draft, { mount, countsOnce: true });
}
