// The files of a program: those that were named, or else all that the search finds.
import { NO_FILES } from '../contract/file-system.js';
import { builtin } from '../contract/host.js';
import { profilesIn } from '../contract/profiles.js';
import type { Source, SourceContext } from '../contract/source.js';
import { EXTENSIONS } from '../formats/table.js';
import { readDirectory } from './drop-ins.js';
import { unreadProfiles } from './late.js';
import { isFolder } from './list-folder.js';
import { onDisk } from './on-disk.js';
import { projectFolders } from './parents.js';
import { namedPlace, placeAt } from './places.js';
import { rivalry, systemReason, unreadable, type Draft } from './read-bytes.js';
import { readFile } from './read-file.js';
import { userFolders } from './user-folders.js';

/** Where a family of files may lie. Its base file is `stem` and an extension. */
interface Family {
  readonly stem: string;
  /** A folder that holds nothing else, and that is often absent. */
  readonly folder?: string;
}

/** Reads the one file that is `stem` and an extension. It asks for each name, so a busy folder costs no more. */
function readOneOf(stem: string, context: SourceContext, draft: Draft, profile?: string): void {
  const paths = EXTENSIONS.flatMap((extension) => [`${stem}.${extension}`, `${stem}.${extension.toUpperCase()}`]);
  const pattern = placeAt(`${stem}.*`, 'file', context);
  // By identity, since a file system that ignores case finds one file under two names.
  const files = new Map<string, string>();
  try {
    for (const path of paths) {
      const info = context.fs.stat(path);
      const identity = info && !info.isFolder && `${info.identity ?? path} ${path.toLowerCase()}`;
      if (identity && !files.has(identity)) files.set(identity, path);
    }
  } catch (error) {
    draft.faults.push(unreadable(pattern, systemReason(error)));
  }

  const found = Array.from(files.values(), (path) => placeAt(path, 'file', context));
  const ofProfile = { forProfile: profile !== undefined, profiles: profile === undefined ? undefined : [profile] };
  const start = draft.lookups.length;
  if (found.length > 1) draft.faults.push(rivalry(found));
  else if (found[0]) readFile({ ...found[0], ...ofProfile, optional: true }, context, draft);
  const own = draft.lookups[start] ?? { kind: 'file', name: pattern.name, found: found.length > 0, ...ofProfile };
  draft.lookups[start] = { ...own, paths };
}

/** A base file, then its drop-in folder, its profiles' files and its local file. */
function readFamily({ stem, folder }: Family, context: SourceContext, draft: Draft): void {
  if (folder !== undefined && !isFolder(folder, context.fs)) {
    const name = `${placeAt(stem, 'file', context).name}.*`;
    return void draft.lookups.push({ kind: 'file', name, found: false, paths: [folder] });
  }
  const profiles = profilesIn(context.profile);
  readOneOf(stem, context, draft);
  readDirectory({ ...placeAt(`${stem}.d`, 'file', context), optional: true }, context, draft);
  for (const profile of profiles) if (profile !== 'local') readOneOf(`${stem}.${profile}`, context, draft, profile);
  readOneOf(`${stem}.local`, context, draft, profiles.includes('local') ? 'local' : undefined);
}

/** Lowest first. */
function familiesOf(context: SourceContext): Family[] {
  const { join } = builtin('path');
  const { program } = context.names;
  const project = projectFolders(context);
  const folders = [...userFolders(context, context.fs.script()), ...project.map((one) => join(one, `.${program}`))];
  return folders.flatMap((folder, index) => {
    // A folder that has two roles counts in the higher.
    const families: Family[] = folders.lastIndexOf(folder) === index ? [{ stem: join(folder, 'config'), folder }] : [];
    const parent = project[index - folders.length + project.length];
    return parent ? [...families, { stem: join(parent, program) }] : families;
  });
}

/** The `files` of the usual stack. */
export function configFiles(): Source {
  return onDisk('file', 'files', (context, draft) => {
    const { files, profile, optionProfile } = context;
    const named = files?.map((name) => namedPlace(name, 'file', context));
    for (const place of named ?? []) readFile(place, context, draft);
    if (context.fs === NO_FILES) return;
    if (!named) for (const family of familiesOf(context)) readFamily(family, context, draft);
    if (optionProfile || (profile && named?.length)) {
      const stems = familiesOf(context).map(({ stem }) => stem);
      unreadProfiles.noteConfigFiles(stems, named, context, draft);
    }
  });
}
