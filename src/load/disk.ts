import { attempt } from '../../sources/contract/attempt.js';
import { builtin, hasFileSystem } from '../../sources/contract/host.js';
import type { SourceContext } from '../../sources/contract/source.js';
import { absolutePath, startsAtHome } from '../../sources/file/places.js';
import type { Disk } from '../schema/option-type.js';

/** The real file system, where there is one. */
export function diskOf(context: SourceContext): Disk | undefined {
  if (!hasFileSystem()) return undefined;
  return {
    absolute: (path, folder) => absolutePath(path, folder ?? context.cwd, context),
    isAbsolute: (path) => builtin('path').isAbsolute(path) || startsAtHome(path),
    parentOf: (path) => builtin('path').dirname(path),
    kindOf: (path) => attempt(() => (builtin('fs').statSync(path).isDirectory() ? 'directory' : 'file')),
    may(access, path) {
      const { accessSync, constants } = builtin('fs');
      return attempt(() => (accessSync(path, access === 'read' ? constants.R_OK : constants.W_OK), true)) ?? false;
    },
  };
}
