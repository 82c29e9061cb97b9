// The folders in which `searchUp` looks.
import { attempt } from '../contract/attempt.js';
import type { FileSystem } from '../contract/file-system.js';
import { builtin } from '../contract/host.js';
import { DEFAULT_LIMITS } from '../contract/limits.js';
import { REAL_FILES } from './real-files.js';

interface Search {
  readonly cwd: string;
  readonly searchUp?: boolean;
  readonly fs?: FileSystem;
}

const ROOT_MARKS = ['.git', '.hg', '.jj', '.svn', 'pnpm-workspace.yaml', 'lerna.json', 'rush.json'];

function isRoot(folder: string, fs: FileSystem): boolean {
  const { join } = builtin('path');
  if (ROOT_MARKS.some((name) => attempt(() => fs.stat(join(folder, name))))) return true;
  const manifest = (): Uint8Array | undefined =>
    fs.read(join(folder, 'package.json'), { limits: DEFAULT_LIMITS, pipes: new Map() });
  return attempt(() => 'workspaces' in JSON.parse(new TextDecoder().decode(manifest())), false);
}

/** `cwd`, and with `searchUp` before it each parent from the root of its repository or workspace, if it is in one. */
export function projectFolders({ cwd, searchUp, fs = REAL_FILES }: Search): string[] {
  const folders = [cwd];
  while (searchUp && !isRoot(folders[0]!, fs)) {
    const parent = builtin('path').dirname(folders[0]!);
    if (parent === folders[0] || attempt(() => fs.stat(parent)?.isShared)) return [cwd];
    folders.unshift(parent);
  }
  return folders;
}
