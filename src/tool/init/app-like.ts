// The profiles of a program that uses another library.
import { parse } from 'node:path';
import { completeContext } from '../../../sources/contract/provider.js';
import type { TreeLayer } from '../../../sources/contract/source.js';
import { newDraft } from '../../../sources/file/read-bytes.js';
import { deploymentStems, listFolders } from '../../compat/node-config/files.js';
import { readMappings } from '../../compat/node-config/mapping.js';
import { foldersOf } from '../../compat/node-config/node-config.js';
import { ConfigError, type Problem } from '../../index.js';
import { say } from '../../messages/compat.js';
import { problemOf } from '../../report/problems.js';
import type { Flags } from '../shared/call.js';
import { toolError } from '../shared/errors.js';
import { inputsLike, NCONF_FILES, NCONF_VARIABLES } from '../shared/like.js';
import { profilesOf, readLayers, type App } from './app.js';

const ofFiles = (layers: readonly TreeLayer[]): TreeLayer[] => layers.filter(({ kind }) => kind !== 'env');

/** The ways in which node-config may come to a file of this name: `test-1` is an environment, or an instance of one. */
function deploymentsOf(stem: string): { NODE_ENV: string; NODE_APP_INSTANCE?: string }[] {
  const NODE_ENV = stem.replace(/^local-/, '');
  const [, environment, NODE_APP_INSTANCE] = /^(.+)-([^-]+)$/.exec(NODE_ENV) ?? [];
  return environment ? [{ NODE_ENV }, { NODE_ENV: environment, NODE_APP_INSTANCE }] : [{ NODE_ENV }];
}

async function ofNodeConfig(flags: Flags<'init'>, named: readonly string[]): Promise<App> {
  const inputs = await inputsLike({ ...flags, files: named });
  const [context, draft] = [completeContext({ argv: [] }), newDraft()];
  const dir = named.length > 0 ? named : undefined;
  const found = listFolders(foldersOf({ dir }, context), context, draft);
  const quiet = { NODE_CONFIG_DIR: process.env.NODE_CONFIG_DIR, SUPPRESS_STRICTNESS_CHECK: '1' };

  // No file is for this environment, so the base is read alone.
  const first = await readLayers({ ...inputs, env: { ...quiet, NODE_ENV: '.' } });
  const [profiles, warnings]: [TreeLayer[][], Problem[]] = [[first.layers], [...first.warnings]];
  for (const deployment of deploymentStems(found, 4).flatMap(deploymentsOf)) {
    try {
      const read = await readLayers({ ...inputs, env: { ...quiet, ...deployment } });
      profiles.push(read.layers);
      warnings.push(...read.warnings);
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      const says = say('compat.skipped-profile', { profile: deployment.NODE_ENV, reason: error.problems[0]!.message });
      warnings.push(problemOf({ code: 'skipped-file', says }));
    }
  }
  const base = first.layers.filter(({ name }) => parse(name).name === 'default');
  return {
    profiles,
    base,
    envFiles: [],
    warnings,
    layout: { name: 'nodeConfig', options: { dir } },
    mappings: readMappings(found, 4, context, draft),
  };
}

/** Of a library that is given its files, or finds one. */
async function ofNamed(flags: Flags<'init'>, named: readonly string[]): Promise<App> {
  const read = async (files: readonly string[]): ReturnType<typeof readLayers> =>
    readLayers(await inputsLike({ ...flags, files, envFile: flags.like === 'dotenv' ? undefined : flags.envFile }));
  const names = [...named, ...(flags.envFile ?? [])];
  const { layers, warnings } = await read(names);
  const each = await Promise.all(names.map(async (name) => ofFiles((await read([name])).layers)));
  const { profiles, base } = profilesOf(names.length > 0 ? each : [ofFiles(layers)], names[0]);
  const app = { profiles, base, envFiles: [], warnings };
  const files = names.length > 0 ? names : undefined;
  if (flags.like === 'cosmiconfig') return { ...app, layout: { name: 'cosmiconfig', files } };
  // To dotenv and nconf, the first file wins.
  const highestFirst = files?.toReversed();
  if (flags.like === 'dotenv') {
    const layout = { name: 'dotenv', options: { path: highestFirst } };
    // Entries are of one machine, so none is a default.
    return { ...app, base: [], layout, variableOf: (path) => path.join('.') };
  }
  const layout = { name: 'nconf', options: { files: highestFirst ?? NCONF_FILES, ...NCONF_VARIABLES } };
  return {
    ...app,
    profiles: [...profiles, layers],
    layout,
    variableOf: (path) => path.join(NCONF_VARIABLES.separator),
  };
}

export async function appLike(flags: Flags<'init'>, named: readonly string[]): Promise<App> {
  const app = await (flags.like === 'node-config' ? ofNodeConfig : ofNamed)(flags, named);
  if (ofFiles(app.profiles.flat()).length > 0) return app;
  throw toolError({ code: 'missing-option', says: say('compat.nothing-found', { library: flags.like! }) });
}
