// The folders in which `searchUp` looks.
import { attempt } from '../contract/attempt.js';
import { builtin } from '../contract/host.js';
import type { SourceContext } from '../contract/source.js';

const ROOT_MARKS = ['.git', '.hg', '.jj', '.svn', 'pnpm-workspace.yaml', 'lerna.json', 'rush.json'];

function isRoot(folder: string): boolean {
  const [fs, { join }] = [builtin('fs'), builtin('path')];
  if (ROOT_MARKS.some((name) => fs.existsSync(join(folder, name)))) return true;
  const manifest = join(folder, 'package.json');
  return attempt(() => 'workspaces' in JSON.parse(fs.readFileSync(manifest, 'utf8').trimStart()), false);
}

/** Anyone may put a file in such a folder as /tmp, which the sticky bit marks. */
const isShared = (folder: string): boolean =>
  attempt(() => (builtin('fs').statSync(folder).mode & 0o1002) === 0o1002, false);

/** `cwd`, and with `searchUp` before it each parent from the root of its repository or workspace, if it is in one. */
export function projectFolders({ cwd, searchUp }: Pick<SourceContext, 'cwd' | 'searchUp'>): string[] {
  const folders = [cwd];
  while (searchUp && !isRoot(folders[0]!)) {
    const parent = builtin('path').dirname(folders[0]!);
    if (parent === folders[0] || isShared(parent)) return [cwd];
    folders.unshift(parent);
  }
  return folders;
}
