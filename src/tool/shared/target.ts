// From the flags of a command to what it loads.
import { existsSync } from 'node:fs';
import { isAbsolute, join, relative, resolve } from 'node:path';
import { isatty } from 'node:tty';
import { completeContext } from '../../../sources/contract/provider.js';
import { projectFolders } from '../../../sources/file/parents.js';
import { command, defineConfig, type Command, type Config, type Inputs, type Source } from '../../index.js';
import { inputsOf, type UsualSources } from '../../load/inputs.js';
import { ownStack } from '../../load/plan.js';
import { modelOf } from '../../schema/model.js';
import { controlVariable } from '../../schema/variables.js';
import { say } from '../messages.js';
import type { ReadingFlags } from './call.js';
import { badFlag, toolError } from './errors.js';
import { targetLike } from './like.js';
import { entriesOf, envFileSources, fileSources, formatOfPath } from './named-files.js';
import { loadSchema } from './schema-module.js';
import { assignments } from './set-flag.js';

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

/** The flags lie over what the definition asks for. */
function expansionOf(flags: ReadingFlags, own: Inputs['expand']): Inputs['expand'] {
  const { expand, bare, ignorePath, disableRequiredErrors, references } = flags;
  if (expand !== false) {
    const required = disableRequiredErrors === undefined ? undefined : !disableRequiredErrors;
    const given = Object.entries({ bare, ignore: ignorePath, required }).filter(([, value]) => value !== undefined);
    return given.length === 0 ? own : { ...(typeof own === 'object' && own), ...Object.fromEntries(given) };
  }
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
async function referencesOf({ references: schemes }: ReadingFlags, own: Inputs): Promise<Inputs['references']> {
  if (!schemes) return undefined;
  const { fromFile, fromVault, fromAws } = await import('../../../sources/references/index.js');
  const makers = { file: fromFile, vault: fromVault, aws: fromAws };
  // The definition's own store knows its address and how to sign in.
  return { ...Object.fromEntries(schemes.map((scheme) => [scheme, makers[scheme]()])), ...own.references };
}

/** With `--search-up`, a name stands for that file in each folder up to the repository's root, the nearest last. */
function withParents(names: readonly string[], searchUp: boolean | undefined, cwd: string): readonly string[] {
  const folders = projectFolders({ cwd, searchUp });
  return names.flatMap((name) => {
    if (!searchUp || name === '-' || isAbsolute(name)) return name;
    const found = folders
      .map((folder) => relative(cwd, join(folder, name)))
      .filter((path) => existsSync(resolve(cwd, path)));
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

async function configOf(flags: ReadingFlags, cwd: string | undefined): Promise<Config> {
  const { schema, envPrefix } = flags;
  if (schema === undefined) return openConfig(flags);
  const config = await loadSchema(schema, cwd);
  return envPrefix === undefined ? config : (defineConfig({ ...modelOf(config).definition, envPrefix }) as Config);
}

/** In a load the profile's variable beats the input, and here the flag must beat both. */
function environmentFor(config: Config, own: Inputs, profile: string | undefined): Inputs['env'] {
  const env = own.env ?? process.env;
  const variable = controlVariable(modelOf(config), 'PROFILE');
  return variable && variable in env && profile !== undefined ? { ...env, [variable]: profile } : env;
}

/** `named` in place of the usual source. In a stack that lacks it, they lie over the stack's own files. */
function replaced(stack: readonly Source[], usual: Source, named: readonly Source[] | undefined): readonly Source[] {
  if (!named) return stack;
  if (stack.includes(usual)) return stack.toSpliced(stack.indexOf(usual), 1, ...named);
  const beneath: readonly string[] = ['default', 'file', usual.kind];
  return stack.toSpliced(stack.findLastIndex(({ kind }) => beneath.includes(kind)) + 1, 0, ...named);
}

/** The sources of the files that the command line names. */
function namedSources(flags: ReadingFlags, own: Inputs, cwd: string): Pick<Target, 'files' | 'envFiles'> {
  const { from, profile, searchUp } = flags;
  const find = (names: readonly string[] = []): string[] =>
    withParents(names, searchUp, cwd).map((name) =>
      own.cwd === undefined || name === '-' ? name : resolve(cwd, name),
    );
  const [files, envFiles]: [Source[], Source[]] = [[], []];
  for (const name of find(flags.files)) {
    if ((from ?? formatOfPath(name)) !== 'env')
      files.push(...fileSources(name, from === 'env' ? undefined : from, profile));
    else {
      const sources = envFileSources(name, profile);
      envFiles.push(...sources);
      if (flags.schema === undefined) files.push(...sources.map((source) => entriesOf(source, flags.expand !== false)));
    }
  }
  envFiles.push(...find(flags.envFile).flatMap((name) => envFileSources(name, profile)));
  return { files, envFiles };
}

/** Gives the target under any profile. `argv` is that of the program whose definition `--schema` names. */
export async function targetsOf(
  flags: ReadingFlags,
  argv: readonly string[] = [],
  cwd?: string,
): Promise<(profile: string | undefined) => Target> {
  const { strict, debugOptions, searchUp, decrypt, confine } = flags;
  if (flags.from && !flags.files?.length) throw badFlag('--from', say('tool.needs', { other: say('tool.a-file') }));
  if (flags.name && flags.like !== 'cosmiconfig')
    throw badFlag('--name', say('tool.needs', { other: '--like cosmiconfig' }));
  const set = flags.set ? [assignments(flags.set)] : [];
  const config = await configOf(flags, cwd);
  const own = inputsOf<Inputs>(config);
  const references = await referencesOf(flags, own);
  const hasSchema = flags.schema !== undefined;
  const shared: Inputs = {
    argv: debugOptions ? [`--debug-options=${debugOptions}`, ...argv] : argv,
    command: flags.command,
    strict,
    expand: expansionOf(flags, own.expand),
    confine,
    // The command itself prints and exits.
    exitOnError: false,
    onWarning: own.onWarning && (() => {}),
  };
  const like = flags.like && (await targetLike(flags, shared, set));

  return (profile) => {
    if (like)
      return { config, hasSchema, ...like, files: [], inputs: (chosen) => ({ ...like.inputs(chosen), profile }) };
    const { files, envFiles } = namedSources({ ...flags, profile }, own, cwd ?? completeContext().cwd);
    function sources(usual: UsualSources, chosen?: readonly Source[]): Source[] {
      const named = (list: readonly Source[]): typeof chosen => (hasSchema && list.length === 0 ? undefined : list);
      const withFiles = replaced(ownStack(own, usual), usual.files, chosen ?? named(files));
      const stack = replaced(withFiles, usual.dotenv, named(envFiles));
      return [...stack.filter((source) => hasSchema || debugOptions || source !== usual.argv), ...set];
    }
    const env = hasSchema ? environmentFor(config, own, profile) : process.env;
    const rest = { ...shared, profile, env, references, searchUp, decrypt };
    const inputs: Target['inputs'] = (chosen) => ({ ...rest, sources: (usual) => sources(usual, chosen) });
    return { config, hasSchema, files, envFiles, inputs };
  };
}

export const targetOf = async (flags: ReadingFlags, argv?: readonly string[]): Promise<Target> =>
  (await targetsOf(flags, argv))(flags.profile);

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
