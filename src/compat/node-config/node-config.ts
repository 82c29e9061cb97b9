import { builtin } from '../../../sources/contract/host.js';
import { profilesIn } from '../../../sources/contract/profiles.js';
import { among, checkOptions, unchecked } from '../../../sources/contract/requirements.js';
import type { SourceContext, TreeLayer } from '../../../sources/contract/source.js';
import { isPlainObject, treeOf } from '../../../sources/contract/tree.js';
import { namedPlace } from '../../../sources/file/places.js';
import { newDraft, type Draft, type Place } from '../../../sources/file/read-bytes.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { say } from '../../messages/compat.js';
import { asList } from '../../schema/model.js';
import { layoutOf, type Layout } from '../layout.js';
import type { Found } from '../library.js';
import { mergedFirst } from '../trees.js';
import { settle } from './deferred.js';
import {
  doubtOrder,
  fileName,
  fileOrder,
  inOrder,
  isLocal,
  listFolders,
  profilesAmong,
  type Deployment,
} from './files.js';
import { LIBRARY, readLayers } from './formats.js';
import { readMapped, readMappings } from './mapping.js';
import { isParameter, parameter, usesOf, type Parameter } from './parameters.js';

export interface NodeConfigOptions {
  /** The folders, lowest first, for a program that set `NODE_CONFIG_DIR` itself. Default: that, else `config`. */
  readonly dir?: string | readonly string[];
  /** The major version that the program had. Default: 4. */
  readonly version?: 3 | 4 | 5;
  /** The package that read its YAML. js-yaml makes a `Date` of `2024-01-31`. Default: js-yaml for version 3. */
  readonly yaml?: 'yaml' | 'js-yaml';
}

export const foldersOf = ({ dir }: NodeConfigOptions, context: SourceContext): readonly string[] =>
  asList(
    dir ?? parameter('NODE_CONFIG_DIR', context)?.text.split(builtin('path').delimiter).filter(Boolean) ?? 'config',
  );

const environmentOf = (context: SourceContext): Parameter | undefined =>
  parameter('NODE_CONFIG_ENV', context) ?? parameter('NODE_ENV', context);

function deploymentOf({ version = 4 }: NodeConfigOptions, context: SourceContext): Deployment {
  return {
    environments: (context.profile ?? environmentOf(context)?.text ?? 'development').split(','),
    instance: parameter('NODE_APP_INSTANCE', context)?.text,
    host: (parameter('HOST', context) ?? parameter('HOSTNAME', context))?.text ?? context.fs.hostName() ?? '',
    version,
  };
}

/** Reports an environment or instance that has no file of its own, as a problem in node-config's strict mode. */
function checkMatches(files: readonly Place[], context: SourceContext, draft: Draft): void {
  if (parameter('SUPPRESS_STRICTNESS_CHECK', context)) return;
  const code = ['true', '1'].includes(context.env.NODE_CONFIG_STRICT_MODE ?? '') ? 'unreadable' : 'unknown-profile';
  const environment = context.profile ? undefined : environmentOf(context);
  for (const given of [environment, parameter('NODE_APP_INSTANCE', context)].filter((one) => one !== undefined)) {
    const { text, origin } = given;
    for (const name of text.split(',')) {
      if (name !== 'development' && !files.some((file) => fileName(file).includes(name)))
        draft.faults.push({ code, says: say('compat.no-match', { name }), origin });
      else if (given === environment && ['default', 'local'].includes(name))
        draft.faults.push({ code, says: say('compat.ambiguous', { name }), origin });
    }
  }
}

/** What `config.util.getEnv` gives: the parameters that were looked up, and what was made of them. */
function steeringOf(
  options: NodeConfigOptions,
  { host, environments }: Deployment,
  context: SourceContext,
): Found['variable'] {
  const given = (name: string): string | undefined => parameter(name, context)?.text;
  const { delimiter, join } = builtin('path');
  const environment = environments.join(',');
  const made: Record<string, string | undefined> = {
    NODE_CONFIG_ENV: environment,
    NODE_ENV: given('NODE_ENV') ?? (given('NODE_CONFIG_ENV') ? undefined : environment),
    CONFIG_DIR: options.dir
      ? asList(options.dir).join(delimiter)
      : (given('NODE_CONFIG_DIR') ?? join(context.cwd, 'config')),
    HOSTNAME: host,
    NODE_CONFIG: given('NODE_CONFIG') ?? '{}',
  };
  return (name) => (Object.hasOwn(made, name) ? made[name] : isParameter(`--${name}=`) ? given(name) : undefined);
}

function jsonLayers({ text, origin }: Parameter, draft: Draft): TreeLayer[] {
  try {
    const data: unknown = JSON.parse(text);
    // As a flag it would count as typed, and a key that no option has would be refused.
    if (isPlainObject(data))
      return [{ form: 'tree', kind: 'env', name: origin.name, tree: treeOf(data), literal: true }];
  } catch {
    // Its message would quote the text.
  }
  draft.faults.push({ code: 'skipped-line', says: say('compat.bad-json'), origin });
  return [];
}

/** `runtime.json`, which only version 3 reads. */
function runtimeFiles(options: NodeConfigOptions, found: Place[], context: SourceContext, draft: Draft): Place[] {
  const named = parameter('NODE_CONFIG_RUNTIME_JSON', context)?.text;
  const usual = foldersOf(options, context).length === 1 ? inOrder(found, ['runtime.json']) : [];
  const places = named ? [{ ...namedPlace(named, 'file', context), optional: true }] : usual;
  if (options.version === 3) return places;
  const [says, hint] = [say('compat.runtime-json'), say('compat.version-hint')];
  for (const { kind, name } of options.version === undefined ? places : [])
    draft.faults.push({ code: 'skipped-file', says, hint, origin: { kind, name } });
  return [];
}

function read(options: NodeConfigOptions, context: SourceContext, draft: Draft): Found {
  const ownParser = parameter('NODE_CONFIG_PARSER', context);
  if (ownParser)
    draft.faults.push({
      code: 'unreadable',
      says: say('compat.unmatched', { library: LIBRARY }),
      origin: ownParser.origin,
    });
  const deployment = deploymentOf(options, context);
  const yaml = options.yaml ?? (deployment.version === 3 ? 'js-yaml' : undefined);
  const layersOf = (place: Place): TreeLayer[] => readLayers(place, yaml, context, draft);

  const found = listFolders(foldersOf(options, context), context, draft);
  const files = inOrder(found, fileOrder(deployment)).map((place) => {
    const profiles = profilesIn(context.profile).filter((name) => fileName(place).includes(name));
    return profiles.length > 0 ? { ...place, forProfile: true, profiles } : place;
  });
  checkMatches(files, context, draft);
  if (options.version === undefined) doubtOrder(found, deployment, draft);
  const layers = [...files, ...(context.files ?? []).map((name) => namedPlace(name, 'file', context))].flatMap(
    layersOf,
  );
  const mappings = readMappings(found, deployment.version, context, draft);
  layers.push(
    ...mergedFirst(usesOf('NODE_CONFIG', context).flatMap((use) => jsonLayers(use, draft))),
    ...mappings.flatMap((mapping) => readMapped(mapping, yaml, context, draft)),
    ...runtimeFiles(options, found, context, draft).flatMap(layersOf),
  );
  return {
    layers: settle(layers, mappings, context, draft),
    taken: mappings.map(({ name }) => name),
    variable: steeringOf(options, deployment, context),
    variablesFor: (keys) =>
      mappings
        .filter(({ path, format }) => format !== undefined || path.length >= keys.length)
        .filter(({ path }) => path.slice(0, keys.length).every((key, at) => foldKey(key) === foldKey(keys[at]!)))
        .map(({ name }) => name)
        .reverse(),
  };
}

const OPTIONS = { ...unchecked(['dir', 'version']), yaml: among(['yaml', 'js-yaml']) };

/**
 * Reads what node-config does: the files in `config/` for the environment, instance and host, `NODE_CONFIG`, and
 * `custom-environment-variables`. JavaScript and TypeScript files are run. The input `profile` beats `NODE_ENV`.
 */
export function nodeConfig(options: NodeConfigOptions = {}): Layout {
  checkOptions(options, OPTIONS, { caller: 'nodeConfig' });
  const profiles = (context: SourceContext): string[] =>
    profilesAmong(listFolders(foldersOf(options, context), context, newDraft()), options.version ?? 4);
  return layoutOf([
    {
      name: LIBRARY,
      read: (context, draft) => read(options, context, draft),
      takesWord: isParameter,
      profiles,
      isLocal,
    },
  ]);
}
