// The files of a program: those that were named, or else all that the search finds.
import { builtin, currentProcess, hasFileSystem } from '../contract/host.js';
import type { Fault, Source, SourceContext } from '../contract/source.js';
import { EXTENSIONS } from '../formats/table.js';
import { say } from '../text/messages.js';
import { readDirectory } from './directory.js';
import { isFolder } from './list-folder.js';
import { onDisk } from './on-disk.js';
import { projectFolders } from './parents.js';
import { namedPlace, placeAt } from './places.js';
import { systemReason, unreadable, type Draft, type Place } from './read-bytes.js';
import { readFile } from './read-file.js';
import { userFolders } from './user-folders.js';

function rivalry([first, ...others]: readonly Place[]): Fault {
  const says = say('file.rivals', { others: others.map(({ name }) => name) });
  return unreadable({ ...first!, hint: say('file.rivals-hint') }, says);
}

/** Reads the one file that is `stem` and an extension. It asks for each name, so a busy folder costs no more. */
function readOneOf(stem: string, context: SourceContext, draft: Draft, forProfile = false): void {
  const paths = EXTENSIONS.flatMap((extension) => [`${stem}.${extension}`, `${stem}.${extension.toUpperCase()}`]);
  const pattern = placeAt(`${stem}.*`, 'file', context);
  // By identity, since a file system that ignores case finds one file under two names.
  const files = new Map<string, string>();
  try {
    for (const path of paths) {
      const stats = builtin('fs').statSync(path, { throwIfNoEntry: false });
      const identity = stats && !stats.isDirectory() && `${stats.dev} ${stats.ino} ${path.toLowerCase()}`;
      if (identity && !files.has(identity)) files.set(identity, path);
    }
  } catch (error) {
    draft.faults.push(unreadable(pattern, systemReason(error)));
  }

  const found = Array.from(files.values(), (path) => placeAt(path, 'file', context));
  const start = draft.lookups.length;
  if (found.length > 1) draft.faults.push(rivalry(found));
  else if (found[0]) readFile({ ...found[0], optional: true }, context, draft);
  const own = draft.lookups[start] ?? { kind: 'file', name: pattern.name, found: found.length > 0 };
  draft.lookups[start] = { ...own, paths, forProfile };
}

/** A base file, then its drop-in folder, its profile's file and its local file. */
function readFamily(stem: string, context: SourceContext, draft: Draft): void {
  const { profile } = context;
  readOneOf(stem, context, draft);
  readDirectory({ ...placeAt(`${stem}.d`, 'file', context), optional: true }, context, draft);
  if (profile && profile !== 'local') readOneOf(`${stem}.${profile}`, context, draft, true);
  readOneOf(`${stem}.local`, context, draft, profile === 'local');
}

function readConfigFolder(folder: string, context: SourceContext, draft: Draft): void {
  const { join, sep } = builtin('path');
  if (isFolder(folder)) return readFamily(join(folder, 'config'), context, draft);
  const name = `${placeAt(folder, 'file', context).name}${sep}config.*`;
  draft.lookups.push({ kind: 'file', name, found: false, paths: [folder] });
}

function search(context: SourceContext, draft: Draft): void {
  const { join } = builtin('path');
  const { program } = context.names;
  const project = projectFolders(context);
  const folders = [
    ...userFolders(context, currentProcess()?.argv[1]),
    ...project.map((folder) => join(folder, `.${program}`)),
  ];
  folders.forEach((folder, index) => {
    // A folder that has two roles counts in the higher.
    if (folders.lastIndexOf(folder) === index) readConfigFolder(folder, context, draft);
    const parent = project[index - folders.length + project.length];
    if (parent) readFamily(join(parent, program), context, draft);
  });
}

/** The `files` of the usual stack. */
export function configFiles(): Source {
  return onDisk('file', 'files', (context, draft) => {
    if (context.files) context.files.forEach((name) => readFile(namedPlace(name, 'file', context), context, draft));
    else if (hasFileSystem()) search(context, draft);
  });
}
