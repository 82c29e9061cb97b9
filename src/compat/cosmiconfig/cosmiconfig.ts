import { builtin } from '../../../sources/contract/host.js';
import { among, checkOptions, unchecked } from '../../../sources/contract/requirements.js';
import type { SourceContext, TreeLayer } from '../../../sources/contract/source.js';
import { namedPlace, placeAt } from '../../../sources/file/places.js';
import { newDraft, type Draft } from '../../../sources/file/read-bytes.js';
import { plainData } from '../../../sources/formats/infer.js';
import { isFatal } from '../../report/codes.js';
import { layoutOf, type Layout } from '../layout.js';
import { searchPaths, SHARED_PLACES, usualPlaces } from './places.js';
import { partOf, readImports, type ImportRules } from './read-imports.js';

export interface CosmiconfigOptions {
  /** The module name. Default: the definition's `name`. */
  readonly name?: string;
  /** The files to look for in each folder, in place of the usual ones. */
  readonly searchPlaces?: readonly string[];
  /** `'project'` goes up to a `package.json`. Default: `'global'`, up to `stopDir` and then the user's own folder. */
  readonly searchStrategy?: 'none' | 'project' | 'global';
  /** Default: the user's home. */
  readonly stopDir?: string;
  /** Where the settings lie in `package.json`. Default: under `name`. */
  readonly packageProp?: string | readonly string[];
  /** With `false`, a list replaces that of a file which `$import` names. Default: it is added to it. */
  readonly mergeImportArrays?: boolean;
}

const LIBRARY = 'cosmiconfig';

const OPTIONS = {
  ...unchecked(['name', 'searchPlaces', 'stopDir', 'packageProp', 'mergeImportArrays']),
  searchStrategy: among(['none', 'project', 'global']),
};

/** The layers of the first of `paths` that holds something. Those that are absent make one lookup for each folder. */
function readFirst(paths: readonly string[], rules: ImportRules, context: SourceContext, draft: Draft): TreeLayer[] {
  const { dirname, join } = builtin('path');
  const absent = new Map<string, string[]>();
  let layers: TreeLayer[] = [];
  for (const path of paths) {
    const own = newDraft(draft.parsedBefore, draft.parsed);
    layers = readImports({ ...placeAt(path, 'file', context), optional: true }, rules, context, own);
    if (own.lookups[0]!.found) draft.lookups.push(...own.lookups);
    else absent.set(dirname(path), [...(absent.get(dirname(path)) ?? []), path]);
    draft.faults.push(...own.faults);
    if (layers.length > 0 || own.faults.some((fault) => isFatal(fault))) break;
  }
  for (const [folder, missing] of absent) {
    const { kind, name } = placeAt(join(folder, '*'), 'file', context);
    draft.lookups.push({ kind, name, found: false, paths: missing });
  }
  return layers;
}

/** What a user may tell cosmiconfig itself, in the shared file. */
interface Steering {
  readonly searchPlaces?: readonly string[];
  readonly mergeSearchPlaces?: boolean;
}

function search(options: CosmiconfigOptions, context: SourceContext, draft: Draft): TreeLayer[] {
  const { name = context.names.program, packageProp = name, mergeImportArrays = true } = options;
  const rules = { packageProp, mergeImportArrays };
  if (context.files)
    return context.files.flatMap((file) => readImports(namedPlace(file, 'file', context), rules, context, draft));

  const sharedPaths = SHARED_PLACES.map((place) => builtin('path').join(context.cwd, place));
  const shared = readFirst(sharedPaths, rules, context, draft);
  const own = shared.flatMap((layer) => partOf(layer, packageProp) ?? []);
  if (own.length > 0) return own;

  const steering = partOf(shared.at(-1), LIBRARY);
  const { searchPlaces: added, mergeSearchPlaces = true } = (steering ? plainData(steering.tree) : {}) as Steering;
  const places = [
    ...(added ?? []).map((place) => place.replace('{name}', name)),
    ...(added && !mergeSearchPlaces ? [] : (options.searchPlaces ?? usualPlaces(name))),
  ];
  const { searchStrategy: strategy = 'global', stopDir } = options;
  return readFirst(searchPaths({ name, places, strategy, stopDir }, context), rules, context, draft);
}

/**
 * Reads the one config that cosmiconfig finds, from `cwd` upward: a key of `package.json`, an rc file, or one in
 * `.config/`. JavaScript and TypeScript files are run. The input `files` names files in place of the search.
 */
export function cosmiconfig(options: CosmiconfigOptions = {}): Layout {
  checkOptions(options, OPTIONS, { caller: LIBRARY });
  return layoutOf([{ name: LIBRARY, read: (context, draft) => ({ layers: search(options, context, draft) }) }]);
}
