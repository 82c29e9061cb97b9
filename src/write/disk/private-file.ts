// Files that a source keeps for itself, such as the cache of a remote.
import { builtin } from '../../../sources/contract/host.js';
import { errorCode } from '../../../sources/file/content.js';
import { replaceFile } from './replace-file.js';

/** Writes a file that only its owner can read, and the folders above it. It gives the error's code if it fails. */
export function save(path: string, text: string): string | undefined {
  try {
    builtin('fs').mkdirSync(builtin('path').dirname(path), { recursive: true, mode: 0o700 });
    replaceFile(path, text, { mode: 0o600 });
    return undefined;
  } catch (error) {
    return errorCode(error) ?? (error as Error).name;
  }
}

/** The error code that a write would meet, as far as that shows without writing. */
export function obstacleTo(path: string): string | undefined {
  const fs = builtin('fs');
  const { dirname } = builtin('path');
  try {
    if (fs.statSync(path, { throwIfNoEntry: false })?.isDirectory()) return 'EISDIR';
    let place = fs.existsSync(path) ? dirname(fs.realpathSync(path)) : path;
    while (!fs.existsSync(place) && place !== dirname(place)) place = dirname(place);
    if (!fs.statSync(place).isDirectory()) return 'ENOTDIR';
    fs.accessSync(place, fs.constants.W_OK);
    return undefined;
  } catch (error) {
    return errorCode(error);
  }
}
