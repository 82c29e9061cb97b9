import { NO_FILES } from '../contract/file-system.js';
import { builtin } from '../contract/host.js';
import { profilesIn } from '../contract/profiles.js';
import type { Source, SourceContext, VariablesLayer } from '../contract/source.js';
import { folderOf } from '../file/includes.js';
import { sopsKeys, unreadProfiles } from '../file/late.js';
import { onDisk, parseOnce } from '../file/on-disk.js';
import { projectFolders } from '../file/parents.js';
import { namedPlace, placeAt } from '../file/places.js';
import { readBytes, type Draft, type Place } from '../file/read-bytes.js';
import { readDotenv } from '../formats/dotenv.js';
import type { DotenvFile } from '../formats/format.js';
import { isSopsText } from '../references/ciphertext.js';
import { sops } from '../references/late.js';
import { addVariables } from './add-variables.js';

function layerOf(bytes: Uint8Array, place: Place, context: SourceContext, draft: Draft): VariablesLayer {
  const { kind, name } = place;
  const read = (input: string | Uint8Array): DotenvFile =>
    readDotenv(input, { origin: { kind, name }, limits: context.limits });
  const file = parseOnce(draft, `env ${name}`, bytes, () => read(bytes));
  const isSops = isSopsText(file.source.text);
  if (isSops) sopsKeys.noteSopsKeys(context, draft);
  const { source, variables, faults } = isSops ? sops.openDotenv(file, read, place, context) : file;
  for (const fault of faults) draft.faults.push(fault);
  return { form: 'variables', kind, name, source, folder: folderOf(place, context), variables };
}

/** Lowest first, each with the profile that it is for. */
function usualNames(profiles: readonly string[]): [name: string, profile?: string][] {
  return [
    ['.env'],
    ...profiles.filter((one) => one !== 'local').map((one): [string, string] => [`.env.${one}`, one]),
    ['.env.local', profiles.find((one) => one === 'local')],
    ...profiles.map((one): [string, string] => [`.env.${one}.local`, one]),
  ];
}

function usualPlaces(context: SourceContext, draft: Draft): Place[] {
  if (context.fs === NO_FILES) return [];
  const { join } = builtin('path');
  const folders = projectFolders(context);
  if (context.optionProfile) {
    const pathsOf = (profile: string): string[] => folders.map((folder) => join(folder, `.env.${profile}`));
    unreadProfiles.noteUnread('dotenv', context.optionProfile, pathsOf, context, draft);
  }
  return folders.flatMap((folder) =>
    usualNames(profilesIn(context.profile)).map(([name, profile]) => ({
      ...placeAt(join(folder, name), 'dotenv', context),
      optional: true,
      forProfile: profile !== undefined,
      profiles: profile === undefined ? undefined : [profile],
    })),
  );
}

/**
 * The variables of one `.env` file. With no path: those of the input `envFiles`, or else of `.env`, `.env.PROFILE`,
 * `.env.local` and `.env.PROFILE.local` in `cwd`, where they exist.
 */
export function dotenv(path?: string, options: { readonly optional?: boolean } = {}): Source {
  return onDisk('dotenv', path ?? '.env', (context, draft) => {
    const names = path === undefined ? context.envFiles : [{ path, optional: options.optional }];
    const named = names?.map((name) => namedPlace(name, 'dotenv', context));
    const places = named ?? usualPlaces(context, draft);
    const layers = places.flatMap((place) => {
      const bytes = readBytes(place, context, draft);
      return bytes ? layerOf(bytes, place, context, draft) : [];
    });
    layers.forEach((layer, index) => {
      const isOverridden = (wanted: string): boolean =>
        !!context.env[wanted] ||
        layers
          .slice(index + 1)
          .some(({ variables }) => variables.some(({ name, value }) => name === wanted && value.text));
      addVariables(layer, context, draft, isOverridden);
    });
  });
}
