import { attempt } from '../../sources/contract/attempt.js';
import { builtin } from '../../sources/contract/host.js';
import { dotenvPackage } from '../../sources/contract/installed.js';
import { sourceText } from '../../sources/contract/position.js';
import { checkOptions, unchecked } from '../../sources/contract/requirements.js';
import type { Reading, Source, SourceContext, Variable, VariablesLayer } from '../../sources/contract/source.js';
import { onDisk, parseOnce } from '../../sources/file/on-disk.js';
import { namedPlace } from '../../sources/file/places.js';
import { readBytes, unreadable, type Draft, type Place } from '../../sources/file/read-bytes.js';
import { readDotenv } from '../../sources/formats/dotenv.js';
import { lineEnd } from '../../sources/formats/scan.js';
import { say } from '../messages/compat.js';
import { asList } from '../schema/model.js';
import { layoutOf, readLibraries, type Layout } from './layout.js';
import type { EnvFiles, VariablesLibrary } from './library.js';
import { textScalar } from './variables.js';

export interface DotenvOptions {
  /** The files, of which the first wins. Default: `DOTENV_CONFIG_PATH`, else `.env`. One that is absent is passed over. */
  readonly path?: string | readonly string[];
  /** The files beat the environment, and the last of them wins. */
  readonly override?: boolean;
  /** Default: `'utf8'`. */
  readonly encoding?: 'utf8' | 'latin1' | 'utf16le';
}

type Parse = (text: string) => Readonly<Record<string, string>>;

/** The package's parser. A `varve` that is installed globally finds it in the project. */
function parserFor({ cwd }: SourceContext): Parse | undefined {
  const ofProject = (): { parse: Parse } => builtin('module').createRequire(builtin('path').join(cwd, '_'))('dotenv');
  return (attempt(dotenvPackage) ?? attempt(ofProject))?.parse;
}

/** What dotenv gives, with the places that it does not keep. A line inside a quoted value may look like an entry. */
function variablesIn(text: string, parse: Parse): Variable[] {
  const heads = new Map<string, RegExpExecArray[]>();
  for (const head of text.matchAll(/^[ \t\ufeff]*(?:export[ \t]+)?([\w.-]+)[ \t]*[=:][ \t]*/gm))
    heads.set(head[1]!, [...(heads.get(head[1]!) ?? []), head]);
  return Object.entries(parse(text)).map(([name, value]) => {
    const own = heads.get(name) ?? [];
    const head = own.length > 1 ? own.findLast(({ index }) => parse(text.slice(index))[name] === value) : own[0];
    const at = head ? head.index + head[0].length : -1;
    return { name, value: { ...textScalar(value), literal: true, at, end: head ? lineEnd(text, at) : -1 } };
  });
}

/** dotenv would take what it can from such a file, in silence. */
const NOT_SETTINGS = ['format.conflict', 'format.git-crypt', 'format.git-lfs', 'format.ansible-vault'];

function readFile(place: Place, { encoding }: DotenvOptions, context: SourceContext, draft: Draft): VariablesLayer[] {
  const bytes = readBytes(place, context, draft);
  const parse = bytes && parserFor(context);
  if (bytes && !parse) draft.faults.push(unreadable(place, say('compat.no-dotenv')));
  if (!parse) return [];
  const { kind, name } = place;
  const { layers, faults } = parseOnce(draft, `dotenv ${encoding} ${name}`, bytes, (): Omit<Reading, 'lookups'> => {
    const own = readDotenv(bytes, { origin: { kind, name }, limits: context.limits });
    const faults = own.faults.filter(({ says }) => NOT_SETTINGS.includes(says.id));
    const source = sourceText(builtin('buffer').Buffer.from(bytes).toString(encoding));
    const variables = faults.length > 0 ? [] : variablesIn(source.text, parse);
    const folder = builtin('path').dirname(place.path);
    return { layers: [{ form: 'variables', kind, name, source, folder, variables, literal: true }], faults };
  });
  draft.faults.push(...faults);
  return layers as VariablesLayer[];
}

function read(options: DotenvOptions, context: SourceContext, draft: Draft): EnvFiles {
  const { env, envFiles } = context;
  const steering = (name: string): string | undefined => env[`DOTENV_${name}`] ?? env[`DOTENV_CONFIG_${name}`];
  const override = options.override ?? !/^(?:false|0|no|off|)$/i.test(steering('OVERRIDE') ?? '');
  const paths = asList(options.path ?? (steering('PATH') || '.env')).map((path) => ({ path, optional: true }));
  const files = (envFiles ?? (override ? paths : paths.toReversed())).flatMap((name) =>
    readFile(namedPlace(name, 'dotenv', context), options, context, draft),
  );
  return override ? { beneath: [], over: files } : { beneath: files, over: [] };
}

const libraryOf = (options: DotenvOptions): VariablesLibrary => ({
  name: 'dotenv',
  readEnvFiles: (context, draft) => read(options, context, draft),
});

/** The entries as variables, whether or not there is a schema. */
export const dotenvVariables = (): Source =>
  onDisk('dotenv', 'dotenv', (context, draft) =>
    readLibraries([libraryOf({})], { ...context, files: undefined, names: { ...context.names, open: false } }, draft),
  );

/**
 * Reads `.env` with the `dotenv` package itself, which must be installed, and the environment over it. With no schema,
 * each entry is a key. The input `files` lies beneath. `process.env` stays as it is.
 */
export function dotenv(options: DotenvOptions = {}): Layout {
  checkOptions(options, unchecked(['path', 'override', 'encoding', 'quiet', 'debug']), { caller: 'dotenv' });
  return layoutOf([libraryOf(options)]);
}
