import type { Source } from '../contract/source.js';
import type { Format } from '../formats/format.js';
import { onDisk } from './on-disk.js';
import { namedPlace } from './places.js';
import { readFile } from './read-file.js';

export interface FileOptions {
  /** Default: from the extension, else from the content. */
  readonly format?: Format;
  /** The file may be absent. */
  readonly optional?: boolean;
  /** The path of the group that the file's keys belong to, as in `['database']`. Default: the top. */
  readonly mount?: readonly string[];
}

/** One YAML, JSON, TOML or INI file, with those that it `$extends`. `-` is standard input. */
export function file(path: string, options: FileOptions = {}): Source {
  return onDisk('file', path, (context, draft) =>
    readFile({ ...namedPlace(path, 'file', context), optional: options.optional }, context, draft, options),
  );
}
