import { attempt } from '../../sources/contract/attempt.js';
import { NO_FILES } from '../../sources/contract/file-system.js';
import { builtin } from '../../sources/contract/host.js';
import type { SourceContext } from '../../sources/contract/source.js';
import { absolutePath, startsAtHome } from '../../sources/file/places.js';
import type { Disk } from '../schema/option-type.js';

/** What `opt.path` may ask of the load's file system, if it has one. */
export function diskOf(context: SourceContext): Disk | undefined {
  const { fs, cwd } = context;
  if (fs === NO_FILES) return undefined;
  return {
    absolute: (path, folder) => absolutePath(path, folder ?? cwd, context),
    isAbsolute: (path) => builtin('path').isAbsolute(path) || startsAtHome(path),
    parentOf: (path) => builtin('path').dirname(path),
    kindOf(path) {
      const info = attempt(() => fs.stat(path));
      return info && (info.isFolder ? 'directory' : 'file');
    },
    may: (access, path) => fs.may(access, path),
  };
}
