// The files that node-config reads, in its order.
import { builtin } from '../../../sources/contract/host.js';
import type { SourceContext } from '../../../sources/contract/source.js';
import { listFolder } from '../../../sources/file/list-folder.js';
import { placeAt } from '../../../sources/file/places.js';
import type { Draft, Place } from '../../../sources/file/read-bytes.js';
import { say } from '../../messages/compat.js';

/** What picks the files. */
export interface Deployment {
  readonly environments: readonly string[];
  readonly instance: string | undefined;
  readonly host: string;
  readonly version: number;
}

// prettier-ignore
const EXTENSIONS = [
  'js', 'cjs', 'mjs', 'ts', 'json', 'jsonc', 'json5', 'hjson', 'toml', 'coffee', 'iced', 'yaml', 'yml', 'cson', 'properties', 'xml',
];
const UNKNOWN_TO: Readonly<Record<number, readonly string[]>> = { 3: ['mjs', 'jsonc'], 5: ['iced'] };

export const MAPPING = 'custom-environment-variables';

/** The names that a file of `stem` may have, lowest first. */
export const namesOf = (stem: string, version: number): string[] =>
  EXTENSIONS.filter((extension) => !UNKNOWN_TO[version]?.includes(extension)).map(
    (extension) => `${stem}.${extension}`,
  );

/** The names of all files that count, lowest first. One that comes twice counts at its later place. */
export function fileOrder({ environments, instance, host, version }: Deployment): string[] {
  const hosts = host ? [...new Set([host.split('.')[0]!, host])] : [];
  const each = (bases: readonly string[]): string[] =>
    environments.flatMap((environment) => bases.flatMap((base) => [base, `${base}-${environment}`]));
  return ['default', ...environments, ...each(hosts), ...each(['local'])].flatMap((stem) => {
    const [own, ofInstance] = [namesOf(stem, version), instance ? namesOf(`${stem}-${instance}`, version) : []];
    // Version 3 goes by the extension first, so that `default.yaml` beats `default-1.json`.
    return version === 3
      ? own.flatMap((name, index) => [name, ofInstance[index] ?? []].flat())
      : [...own, ...ofInstance];
  });
}

/** What the folders hold, the first folder first. */
export function listFolders(folders: readonly string[], context: SourceContext, draft: Draft): Place[] {
  return folders.flatMap((folder) => {
    const place = placeAt(builtin('path').resolve(context.cwd, folder), 'file', context);
    return listFolder({ ...place, optional: true }, context, draft);
  });
}

export const isLocal = (name: string): boolean => /^local(?:-.+)?\.\w+$/.test(name);

/** The names of the files that only some deployments read, less their extensions. */
export function deploymentStems(found: readonly Place[], version: number): string[] {
  const files = found.map(({ path }) => builtin('path').parse(path));
  const stems = files.filter(({ name, base }) => namesOf(name, version).includes(base)).map(({ name }) => name);
  // A JSON Schema often lies beside the files that it describes.
  return [...new Set(stems)].filter((stem) => !['default', 'local', MAPPING].includes(stem) && !/schema$/.test(stem));
}

/** The file of an instance, `production-1`, or of a host, `web1-production`, is read over that of its environment. */
export function profilesAmong(found: readonly Place[], version: number): string[] {
  const stems = deploymentStems(found, version).filter((stem) => stem !== 'runtime' && !stem.startsWith('local-'));
  return stems.map((stem) => {
    const beneath = stems.filter((other) => stem.startsWith(`${other}-`) || stem.endsWith(`-${other}`));
    return [...beneath.sort((a, b) => Number(stem.startsWith(a)) - Number(stem.startsWith(b))), stem].join();
  });
}

export const fileName = ({ path }: Place): string => builtin('path').basename(path);

/** Those of `places` that have one of `names`, in that order. */
export function inOrder(places: readonly Place[], names: readonly string[]): Place[] {
  const rank = (place: Place): number => names.lastIndexOf(fileName(place));
  return places.filter((place) => rank(place) >= 0).sort((a, b) => rank(a) - rank(b));
}

/** Warns of the first file that version 3 would not read at the same turn. */
export function doubtOrder(found: readonly Place[], deployment: Deployment, draft: Draft): void {
  const older = inOrder(found, fileOrder({ ...deployment, version: 3 }));
  const files = inOrder(found, fileOrder(deployment)).filter((file) => older.includes(file));
  const place = files.find((file, index) => file !== older[index]);
  if (!place) return;
  const [says, hint] = [say('compat.other-order'), say('compat.version-hint')];
  draft.faults.push({ code: 'unusual-value', says, hint, origin: { kind: place.kind, name: place.name } });
}
