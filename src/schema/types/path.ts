import type { Phrase } from '../../../sources/text/phrase.js';
import { say } from '../../messages/schema.js';
import { refuse, type Disk, type ScalarType } from '../option-type.js';
import type { Settings } from '../settings.js';

/** What the text should have been, if its form is wrong. */
function wrongForm(text: string, settings: Settings, disk: Disk | undefined): Phrase | undefined {
  const extensions = settings.extensions?.map((extension) => extension.toLowerCase().replace(/^\.?/, '.'));
  if (text === '' || text.includes('\0')) return say('type.path');
  if (settings.nameOnly && /[/\\]|^\.\.?$/.test(text)) return say('type.path-name');
  if (settings.absolute && disk && !disk.isAbsolute(text)) return say('type.path-absolute');
  if (extensions?.every((end) => !text.toLowerCase().endsWith(end))) return say('type.path-extension', { extensions });
  return undefined;
}

/** What should have been at `path`, if it is not. */
function wrongOnDisk(path: string, { exists, readable, writable }: Settings, disk: Disk): Phrase | undefined {
  if (exists && disk.kindOf(path) !== exists) return say(`type.path-${exists}`);
  if (readable && !disk.may('read', path)) return say('type.path-readable');
  if (!writable) return undefined;
  const parent = disk.parentOf(path);
  const mayWrite = disk.kindOf(path)
    ? disk.may('write', path)
    : disk.kindOf(parent) === 'directory' && disk.may('write', parent);
  return mayWrite ? undefined : say('type.path-writable');
}

export const PATH: ScalarType = {
  form: 'scalar',
  name: 'path',
  expected: say('type.path'),
  // prettier-ignore
  takes: ['min', 'max', 'pattern', 'exists', 'readable', 'writable', 'absolute', 'extensions', 'nameOnly', 'stdio', 'groupFile'],
  // A name may start or end with a space, but a line end is that of the file or command which gave it.
  tidy: (text) => text.replace(/\r?\n$/, ''),
  decode(text, { settings, folder, disk }) {
    if (text === '-' && settings.stdio) return text;
    const path = disk?.absolute(text, folder) ?? text;
    const expected = wrongForm(text, settings, disk) ?? (disk && wrongOnDisk(path, settings, disk));
    if (expected) return refuse({ expected });
    return settings.nameOnly ? text : path;
  },
};
