import { attempt } from '../contract/attempt.js';
import { builtin, currentProcess } from '../contract/host.js';
import type { SourceContext } from '../contract/source.js';
import { homeFolder, placeAt } from './places.js';
import type { Draft } from './read-bytes.js';

/** Where sops looks for age keys when no variable names a file. */
function usualKeyFile(context: SourceContext): string | undefined {
  const { join } = builtin('path');
  const { XDG_CONFIG_HOME, APPDATA } = context.env;
  const home = homeFolder(context);
  const below = currentProcess()?.platform === 'darwin' ? 'Library/Application Support' : '.config';
  const folder = XDG_CONFIG_HOME || APPDATA || (home && join(home, below));
  return folder && join(folder, 'sops', 'age', 'keys.txt');
}

/** Lists the file of age keys among the lookups, so that a watch tries an encrypted file again when a key has come. */
export function noteSopsKeys(context: SourceContext, draft: Draft): void {
  const file = context.decrypt && (context.env.SOPS_AGE_KEY_FILE || usualKeyFile(context));
  if (!file) return;
  const { kind, name, path } = placeAt(builtin('path').resolve(context.cwd, file), 'file', context);
  if (draft.lookups.some((lookup) => lookup.name === name)) return;
  draft.lookups.push({ kind, name, found: !!attempt(() => context.fs.stat(path)), paths: [path] });
}
