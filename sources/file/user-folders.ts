// The folders of the system, the program and the user that may hold a `config.*`.
import { builtin, isWindows, variableIn } from '../contract/host.js';
import type { SourceContext } from '../contract/source.js';
import { homeFolder } from './places.js';

/** Lowest first. `script` is the program's own file, beside which it may have a folder too. */
export function userFolders(context: SourceContext, script?: string): string[] {
  const { dirname, isAbsolute, join } = builtin('path');
  const { env, names } = context;
  const home = homeFolder(context);
  const under = (base: string | undefined, name = names.program): string[] =>
    base && isAbsolute(base) ? [join(base, name)] : [];
  // The first of XDG_CONFIG_DIRS is the strongest.
  const system = isWindows()
    ? [variableIn(env, 'ProgramData')]
    : ['/etc', ...(env.XDG_CONFIG_DIRS?.split(':').reverse() ?? [])];
  const xdg = under(env.XDG_CONFIG_HOME);
  return [
    ...system.flatMap((base) => under(base)),
    ...(script ? [join(dirname(context.fs.realPath(script)), `.${names.program}`)] : []),
    ...under(isWindows() ? variableIn(env, 'APPDATA') : undefined),
    ...(xdg.length > 0 || !home ? xdg : [join(home, '.config', names.program)]),
    ...(home ? [join(home, `.${names.program}`)] : []),
  ];
}
