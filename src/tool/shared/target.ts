// From the flags of a command to what it loads.
import { existsSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { isatty } from 'node:tty';
import { projectFolders } from '../../../sources/file/parents.js';
import { command, defineConfig, type Command, type Config, type Inputs, type Source } from '../../index.js';
import { modelOf } from '../../schema/model.js';
import { controlVariable } from '../../schema/variables.js';
import { say } from '../messages.js';
import type { Flags } from './call.js';
import { badFlag, toolError } from './errors.js';
import { targetLike } from './like.js';
import { entriesOf, envFileSources, fileSources, formatOfPath } from './named-files.js';
import { loadSchema } from './schema-module.js';
import { assignments } from './set-flag.js';

export type ReadingFlags = Partial<Omit<Flags<'check'>, 'json'>>;

/** A definition, and what to load it from. */
export interface Target {
  readonly config: Config;
  readonly hasSchema: boolean;
  /** The named files, lowest first. With a schema and none, the program's search finds them. */
  readonly files: readonly Source[];
  /** The named `.env` files. */
  readonly envFiles: readonly Source[];
  /** The inputs for a load, if need be with other sources in place of the files. */
  inputs(files?: readonly Source[]): Inputs;
}

function expansionOf(flags: ReadingFlags): Inputs['expand'] {
  const { expand, bare, ignorePath, disableRequiredErrors, references } = flags;
  if (expand !== false) return { bare, ignore: ignorePath, required: !disableRequiredErrors };
  const others = {
    '--bare': bare,
    '--ignore-path': ignorePath,
    '--disable-required-errors': disableRequiredErrors,
    '--references': references,
  };
  const moot = Object.entries(others).find(([, given]) => given)?.[0];
  if (moot) throw badFlag(moot, say('tool.moot', { other: '--no-expand' }));
  return false;
}

/** The stores that `--references` names. Their code loads only then. */
async function referencesOf({ references: schemes }: ReadingFlags): Promise<Inputs['references']> {
  if (!schemes) return undefined;
  const { fromFile, fromVault, fromAws } = await import('../../../sources/references/index.js');
  const makers = { file: fromFile, vault: fromVault, aws: fromAws };
  return Object.fromEntries(schemes.map((scheme) => [scheme, makers[scheme]()]));
}

/** With `--search-up`, a name stands for that file in each folder up to the repository's root, the nearest last. */
function withParents(names: readonly string[], searchUp: boolean | undefined): readonly string[] {
  const cwd = process.cwd();
  const folders = projectFolders({ cwd, searchUp });
  return names.flatMap((name) => {
    if (!searchUp || name === '-' || isAbsolute(name)) return name;
    const found = folders.map((folder) => relative(cwd, join(folder, name))).filter((path) => existsSync(path));
    return found.length > 0 ? found : name;
  });
}

/** A definition that takes any key, and has just the commands on the way to the one named. */
function openConfig({ envPrefix, command: path = '' }: ReadingFlags): Config {
  const names = path.match(/\S+/g) ?? [];
  if (names.some((name) => name.startsWith('-'))) throw badFlag('--command', say('tool.bad-command'));
  const commands = names.reduceRight<Record<string, Command>>(
    (below, name) => ({ [name]: command({ commands: below }) }),
    {},
  );
  return defineConfig({ name: 'varve', envPrefix: envPrefix ?? false, commands }) as Config;
}

async function configOf(flags: ReadingFlags): Promise<Config> {
  const { schema, envPrefix } = flags;
  if (schema === undefined) return openConfig(flags);
  const config = await loadSchema(schema);
  return envPrefix === undefined ? config : (defineConfig({ ...modelOf(config).definition, envPrefix }) as Config);
}

/** The process's variables. In a load the profile's variable beats the input, and here the flag must beat both. */
function environmentFor(config: Config, profile: string | undefined): Inputs['env'] {
  const variable = controlVariable(modelOf(config), 'PROFILE');
  return variable && variable in process.env && profile !== undefined
    ? { ...process.env, [variable]: profile }
    : process.env;
}

/** `argv` is that of the program whose definition `--schema` names. */
export async function targetOf(flags: ReadingFlags, argv: readonly string[] = []): Promise<Target> {
  const { files: names = [], from, profile, strict, debugOptions, searchUp, decrypt, confine } = flags;
  if (from && names.length === 0) throw badFlag('--from', say('tool.needs', { other: say('tool.a-file') }));
  if (flags.name && flags.like !== 'cosmiconfig')
    throw badFlag('--name', say('tool.needs', { other: '--like cosmiconfig' }));
  const expand = expansionOf(flags);
  const set = flags.set ? [assignments(flags.set)] : [];
  const config = await configOf(flags);
  const references = await referencesOf(flags);
  const hasSchema = flags.schema !== undefined;

  const shared = {
    argv: debugOptions ? [`--debug-options=${debugOptions}`, ...argv] : argv,
    command: flags.command,
    profile,
    strict,
    expand,
    confine,
  };
  if (flags.like) return { config, hasSchema, ...(await targetLike(flags, shared, set)) };

  const [files, envFiles]: [Source[], Source[]] = [[], []];
  for (const name of withParents(names, searchUp)) {
    const format = from ?? formatOfPath(name);
    if (format !== 'env') files.push(...fileSources(name, from === 'env' ? undefined : from, profile));
    else {
      const sources = envFileSources(name, profile);
      envFiles.push(...sources);
      if (!hasSchema) files.push(...sources.map((source) => entriesOf(source, expand !== false)));
    }
  }
  envFiles.push(...withParents(flags.envFile ?? [], searchUp).flatMap((name) => envFileSources(name, profile)));

  const env = hasSchema ? environmentFor(config, profile) : process.env;
  const inputs = (chosen?: readonly Source[]): Inputs => ({
    ...shared,
    env,
    references,
    searchUp,
    decrypt,
    sources: (usual) => [
      usual.defaults,
      ...(chosen ?? (hasSchema && files.length === 0 ? [usual.files] : files)),
      ...(hasSchema && envFiles.length === 0 ? [usual.dotenv] : envFiles),
      usual.env,
      ...(hasSchema || debugOptions ? [usual.argv] : []),
      ...set,
    ],
  });
  return { config, hasSchema, files, envFiles, inputs };
}

/**
 * The target of a command that takes `[files…] [-- argv…]`. With no schema, what follows `--` are more files, and no
 * file at all means standard input.
 */
export function targetOrStdin(flags: ReadingFlags, rest: readonly string[]): Promise<Target> {
  if (flags.schema !== undefined) return targetOf(flags, rest);
  const files = [...(flags.files ?? []), ...rest];
  if (flags.like) return targetOf({ ...flags, files });
  if (files.length === 0 && isatty(0)) {
    throw toolError({ code: 'missing-option', says: say('tool.no-input'), hint: say('tool.no-input-hint') });
  }
  return targetOf({ ...flags, files: files.length > 0 ? files : ['-'] });
}
