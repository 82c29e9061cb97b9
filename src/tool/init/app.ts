// The settings of a program as it has them today: the layers of each of its profiles.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { provide } from '../../../sources/contract/provider.js';
import type { Layer, TreeLayer } from '../../../sources/contract/source.js';
import { EXTENSIONS } from '../../../sources/formats/table.js';
import type { Mapping } from '../../compat/node-config/mapping.js';
import { defineConfig, type Config, type Inputs, type Problem, type Source } from '../../index.js';
import { readAndResolve } from '../../load/load.js';
import { planLoad } from '../../load/plan.js';
import { snapshotOf } from '../../load/snapshot.js';
import { say } from '../messages.js';
import type { Flags } from '../shared/call.js';
import { toolError } from '../shared/errors.js';
import { envFileSources, fileSources, formatOfPath } from '../shared/named-files.js';

/** A call of `varve/compat`, and the files to name beside it. */
export interface LayoutCall {
  readonly name: string;
  readonly options?: Readonly<Record<string, unknown>>;
  readonly files?: readonly string[];
}

export interface App {
  /** Each stack of layers that the program may load, lowest first. */
  readonly profiles: readonly (readonly TreeLayer[])[];
  /** The layers that lie beneath every profile. */
  readonly base: readonly TreeLayer[];
  readonly envFiles: readonly Source[];
  readonly warnings: readonly Problem[];
  /** With `--like`: what reads it. */
  readonly layout?: LayoutCall;
  /** The variables that its library maps to keys. */
  readonly mappings?: readonly Mapping[];
  /** The variable for any key, where its library has a rule for that. */
  variableOf?(path: readonly string[]): string;
}

export const OPEN = defineConfig({ name: 'varve', envPrefix: false }) as Config;

/** A source of layers that have been read. */
export const sourceOf = (layers: readonly Layer[]): Source =>
  provide({ kind: 'file', name: 'files', read: () => ({ layers, faults: [], lookups: [] }) });

/** The layers of keys that a load reads, and its warnings. It throws what the load would. */
export async function readLayers(inputs: Inputs): Promise<{ layers: TreeLayer[]; warnings: readonly Problem[] }> {
  const plan = planLoad(OPEN, { argv: [], expand: false, ...inputs });
  const outcome = await readAndResolve(plan);
  if (outcome.error) throw outcome.error;
  const layers = outcome.readings.own.flatMap((reading) => reading.layers).filter((layer) => layer.form === 'tree');
  return { layers, warnings: snapshotOf(outcome).warnings };
}

const PROFILE = /(?:^|[._-])(?:dev|development|test|testing|staging|prod|production|local)\.\w+$/i;

/** The first file alone, under each other one, and under all. One that is named for a profile lies under none. */
export function profilesOf(files: readonly TreeLayer[][], firstName = ''): Pick<App, 'profiles' | 'base'> {
  const base = PROFILE.test(basename(firstName)) ? [] : (files[0] ?? []);
  const each = files.map((layers) => (layers === base ? base : [...base, ...layers]));
  return { base, profiles: files.length === 1 ? each : [...each, files.flat()] };
}

/** The files of this folder that the program would read under one profile or another, its base file first. */
function ownFiles(name: string): string[] {
  const isProfile = (file: string): boolean =>
    file.startsWith(`${name}.`) &&
    EXTENSIONS.includes(/^(?!config\.|schema\.|example\.)[\w-]+\.(\w+)$/.exec(file.slice(name.length + 1))?.[1] ?? '');
  const names = [
    ...EXTENSIONS.map((extension) => `${name}.${extension}`),
    ...readdirSync('.').filter(isProfile),
    '.env',
  ];
  return names.filter((file) => existsSync(file) && statSync(file).isFile());
}

/** The named files. With none, those of this folder that the program would read. */
export async function appOfFiles({ name, from, envFile = [] }: Flags<'init'>, named: readonly string[]): Promise<App> {
  const names = named.length + envFile.length > 0 ? named : ownFiles(name);
  if (names.length + envFile.length === 0) {
    throw toolError({ code: 'missing-option', says: say('tool.no-input'), hint: say('tool.init-hint', { name }) });
  }
  const isEnv = (file: string): boolean => (from ?? formatOfPath(file)) === 'env';
  const files = names.filter((file) => !isEnv(file));
  const sources = files.map((file) => fileSources(file, from === 'env' ? undefined : from));
  // All at once first, so that every problem is told.
  const { warnings } = await readLayers({ sources: sources.flat() });
  const each = await Promise.all(sources.map(async (own) => (await readLayers({ sources: own })).layers));
  const envFiles = [...names.filter(isEnv), ...envFile].flatMap((file) => envFileSources(file));
  return { ...profilesOf(each, files[0]), envFiles, warnings };
}
