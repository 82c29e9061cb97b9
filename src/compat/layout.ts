// The stack that stands for other libraries: the definition's defaults, what the libraries read, and flags.
import { provide } from '../../sources/contract/provider.js';
import type { Reading, Source, SourceContext } from '../../sources/contract/source.js';
import { onDisk } from '../../sources/file/on-disk.js';
import { newDraft, type Draft } from '../../sources/file/read-bytes.js';
import type { UsualSources } from '../load/inputs.js';
import { addEntries, tracedToFiles, withEntries } from './env-files.js';
import type { EnvFiles, Found, LayoutSource, Library, SettingsLibrary } from './library.js';
import { refuseLostNulls } from './nulls.js';
import { readNamed } from './read-config.js';
import { addOwnVariables, warnOfEnvFiles } from './variables.js';

/** The inputs with which a load reads what another library would. Spread it to add more: `{ ...layout, cwd }`. */
export interface Layout {
  readonly sources: (usual: UsualSources) => readonly Source[];
}

const givesSettings = (library: Library): library is SettingsLibrary => 'read' in library;

/** Each library sees the variables that those before it added. */
export function readLibraries(libraries: readonly Library[], context: SourceContext, draft: Draft): void {
  const found = new Map<string, Found>();
  const taken: string[] = [];
  let files: EnvFiles = { beneath: [], over: [] };
  for (const library of libraries) {
    const seen = libraries.length > 1 ? withEntries(context, files) : context;
    if (givesSettings(library)) {
      const own = tracedToFiles(files, context, draft, () => library.read(seen, draft));
      draft.layers.push(...own.layers);
      taken.push(...(own.taken ?? []));
      found.set(library.name, own);
    } else {
      const { beneath, over } = library.readEnvFiles(seen, draft);
      files = { beneath: [...beneath, ...files.beneath], over: [...files.over, ...over] };
    }
  }
  Object.assign(draft, { found });

  const name = [...found.keys()].at(-1);
  if (name === undefined) {
    draft.layers.push(...(context.files ?? []).flatMap((file) => readNamed(file, context, draft)));
    return addEntries(files, context, draft);
  }
  refuseLostNulls(name, context, draft);
  if (libraries.every(givesSettings)) warnOfEnvFiles(name, context, draft);
  addOwnVariables(name, taken, files, context, draft);
}

/** A program that comes from another library reads its own command line, unless it lets varve answer `--help`. */
function flagsOf(argv: Source, libraries: readonly SettingsLibrary[]): Source {
  function read(context: SourceContext): Reading {
    const { names } = context;
    const parser = '--help' in names.controls ? names.parser : { ...names.parser, unknownFlags: 'rest' as const };
    return argv.read({
      ...context,
      argv: context.argv.filter((word) => !libraries.some(({ takesWord }) => takesWord?.(word))),
      names: { ...names, parser, open: names.open && libraries.some(({ readsFlags }) => readsFlags) },
    }) as Reading;
  }
  return provide({ kind: argv.kind, name: argv.name, read });
}

/** Overrides lie over the flags, so they are a source of their own, which must know what it is merged with. */
function overridesOf({ overrides }: SettingsLibrary, all: readonly Library[]): Source[] {
  if (!overrides) return [];
  const source = onDisk('override', 'overrides', (context, draft) => {
    const lower = newDraft(draft.parsedBefore, draft.parsed);
    readLibraries(all, context, lower);
    const beneath = lower.layers.filter((layer) => layer.form === 'tree');
    draft.layers.push(...overrides(beneath, context, draft));
  });
  return [source];
}

const LIBRARIES = Symbol.for('varve.libraries');

export function layoutOf(all: readonly Library[]): Layout {
  const libraries = all.filter(givesSettings);
  const [kind, { name }] = libraries[0] ? (['file', libraries[0]] as const) : (['dotenv', all[0]!] as const);
  const source: LayoutSource = {
    ...onDisk(kind, name, (context, draft) => readLibraries(all, context, draft)),
    libraries,
  };
  const above = libraries.flatMap((library) => overridesOf(library, all));
  const sources: Layout['sources'] = ({ defaults, argv }) => [defaults, source, flagsOf(argv, libraries), ...above];
  return { sources: Object.assign(sources, { [LIBRARIES]: all }) };
}

/**
 * The inputs of a program that calls these libraries in this order, as in `combine(dotenv(), nodeConfig())`. Each sees
 * the `.env` entries of those before it. Where two give the same setting, the later wins.
 */
export function combine(...layouts: readonly [Layout, ...Layout[]]): Layout {
  const libraries = layouts.map((layout?: Layout) => layout?.sources && Reflect.get(Object(layout.sources), LIBRARIES));
  if (libraries.length === 0 || !libraries.every(Array.isArray))
    throw new TypeError(
      'combine() takes layouts, as in combine(dotenv(), nodeConfig()). Spread it to add other inputs',
    );
  return Object.assign({}, ...layouts, layoutOf(libraries.flat())) as Layout;
}
