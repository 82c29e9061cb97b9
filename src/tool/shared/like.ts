// From `--like` and the files that are named to the inputs of another library's layout.
import { isFolder } from '../../../sources/file/list-folder.js';
import type { Layout } from '../../compat/index.js';
import type { Inputs, Source } from '../../index.js';
import { say as sayCompat } from '../../messages/compat.js';
import { say } from '../messages.js';
import type { ReadingFlags } from './call.js';
import { badFile, badFlag } from './errors.js';

/** What a target reads under `--like`. */
interface LikeTarget {
  readonly envFiles: readonly Source[];
  inputs(chosen?: readonly Source[]): Inputs;
}

/** The command takes nconf's variables in their usual form: `database__port=5432` is a number in a table. */
export const NCONF_VARIABLES = { separator: '__', parseValues: true } as const;
export const NCONF_FILES = ['config.json'];

function refuseMoot({ like, from, envFile, searchUp, decrypt, references }: ReadingFlags): void {
  const others = {
    '--from': from,
    '--env-file': like !== 'dotenv' && envFile,
    '--search-up': searchUp,
    '--decrypt': decrypt,
    '--references': references,
  };
  const moot = Object.entries(others).find(([, given]) => given)?.[0];
  if (moot) throw badFlag(moot, say('tool.moot', { other: `--like ${like}` }));
}

/** Files are named lowest first, as for every command. For node-config they are its folders. */
export async function inputsLike(flags: ReadingFlags): Promise<Layout & Pick<Inputs, 'files' | 'envFiles'>> {
  refuseMoot(flags);
  const { like, name, schema } = flags;
  const names = [...(flags.files ?? []), ...(flags.envFile ?? [])];
  const files = names.length > 0 ? names : undefined;
  const { cosmiconfig, dotenv, nconf, nodeConfig } = await import('../../compat/index.js');
  if (like === 'dotenv') return { ...dotenv(), envFiles: files };
  if (like === 'nconf') return { ...nconf({ ...NCONF_VARIABLES, files: files ? [] : NCONF_FILES }), files };
  if (like === 'cosmiconfig') {
    if (!(name ?? schema ?? files))
      throw badFlag('--like', sayCompat('compat.needs-name'), sayCompat('compat.needs-name-hint'));
    return { ...cosmiconfig({ name }), files };
  }
  const file = names.find((path) => !isFolder(path));
  if (file) throw badFile(file, sayCompat('compat.not-folder'));
  return nodeConfig({ dir: files });
}

/** `above` lie over all that the library reads. */
export async function targetLike(flags: ReadingFlags, shared: Inputs, above: readonly Source[]): Promise<LikeTarget> {
  const { sources, ...named } = await inputsLike(flags);
  // `exec` asks for these, to hand each entry on under its own name.
  const envFiles = flags.like === 'dotenv' ? [(await import('../../compat/dotenv.js')).dotenvVariables()] : [];
  const inputs: LikeTarget['inputs'] = (chosen) => ({
    ...shared,
    ...named,
    sources: (usual) => [...(chosen?.length ? [...chosen, ...envFiles] : sources(usual)), ...above],
  });
  return { envFiles, inputs };
}
