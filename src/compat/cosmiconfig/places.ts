// The paths at which cosmiconfig looks, the first one first.
import { attempt } from '../../../sources/contract/attempt.js';
import { builtin, currentProcess } from '../../../sources/contract/host.js';
import type { SourceContext } from '../../../sources/contract/source.js';
import { homeFolder } from '../../../sources/file/places.js';

const CODE = ['.js', '.ts', '.cjs', '.mjs'];
const EXTENSIONS = ['.json', '.yaml', '.yml', ...CODE];

const withEach = (stem: string, extensions: readonly string[]): string[] => extensions.map((end) => stem + end);

export const usualPlaces = (name: string): string[] => [
  'package.json',
  ...withEach(`.${name}rc`, ['', ...EXTENSIONS]),
  ...withEach(`.config/${name}rc`, ['', ...EXTENSIONS]),
  ...withEach(`${name}.config`, CODE),
];

/** The file in `cwd` that all tools share, each under its name. */
export const SHARED_PLACES = withEach('.config/config', EXTENSIONS);

/** `start` and its parents, up to the first that `isLast`. */
function upTo(start: string, isLast: (folder: string) => boolean): string[] {
  const parent = builtin('path').dirname(start);
  return isLast(start) || parent === start ? [start] : [start, ...upTo(parent, isLast)];
}

function userFolder(name: string, context: SourceContext): string | undefined {
  const { join } = builtin('path');
  const { APPDATA, XDG_CONFIG_HOME } = context.env;
  const inHome = (...steps: string[]): string | undefined =>
    homeFolder(context) && join(homeFolder(context)!, ...steps);
  const platform = currentProcess()?.platform;
  if (platform === 'darwin') return inHome('Library', 'Preferences', name);
  if (platform === 'win32')
    return APPDATA ? join(APPDATA, name, 'Config') : inHome('AppData', 'Roaming', name, 'Config');
  return XDG_CONFIG_HOME ? join(XDG_CONFIG_HOME, name) : inHome('.config', name);
}

export interface Search {
  readonly name: string;
  readonly places: readonly string[];
  readonly strategy: 'none' | 'project' | 'global';
  readonly stopDir: string | undefined;
}

export function searchPaths({ name, places, strategy, stopDir }: Search, context: SourceContext): string[] {
  const { join, resolve } = builtin('path');
  const last = stopDir ?? homeFolder(context);
  const isLast = {
    none: () => true,
    project: (folder: string) =>
      ['package.json', 'package.yaml'].some((file) => attempt(() => context.fs.stat(join(folder, file)))),
    global: (folder: string) => last !== undefined && folder === resolve(context.cwd, last),
  }[strategy];
  const user = strategy === 'global' ? userFolder(name, context) : undefined;
  return [
    ...upTo(context.cwd, isLast).flatMap((folder) => places.map((place) => join(folder, place))),
    ...(user ? withEach(join(user, 'config'), ['', ...EXTENSIONS]) : []),
  ];
}
