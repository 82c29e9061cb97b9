import { builtin, hasFileSystem } from '../contract/host.js';
import type { Source, SourceContext, VariablesLayer } from '../contract/source.js';
import { onDisk } from '../file/on-disk.js';
import { projectFolders } from '../file/parents.js';
import { namedPlace, placeAt } from '../file/places.js';
import { readBytes, type Draft, type Place } from '../file/read-bytes.js';
import { readDotenv } from '../formats/dotenv.js';
import type { DotenvFile } from '../formats/format.js';
import { isSopsText } from '../references/ciphertext.js';
import { sops } from '../references/late.js';
import { addVariables } from './add-variables.js';

function layerOf(bytes: Uint8Array, place: Place, context: SourceContext, draft: Draft): VariablesLayer {
  const { kind, name, path } = place;
  const read = (input: string | Uint8Array): DotenvFile =>
    readDotenv(input, { origin: { kind, name }, limits: context.limits });
  const file = read(bytes);
  const { source, variables, faults } = isSopsText(file.source.text)
    ? sops.openDotenv(file, read, place, context)
    : file;
  for (const fault of faults) draft.faults.push(fault);
  const folder = context.pipes.has(path) ? context.cwd : builtin('path').dirname(path);
  return { form: 'variables', kind, name, source, folder, variables };
}

function usualPlaces(context: SourceContext): Place[] {
  const { profile } = context;
  const ofProfile = profile ? [`.env.${profile}`, `.env.${profile}.local`] : [];
  const names = [...new Set(['.env', ...ofProfile.slice(0, 1), '.env.local', ...ofProfile.slice(1)])];
  return projectFolders(context).flatMap((folder) =>
    names.map((name) => ({
      ...placeAt(builtin('path').join(folder, name), 'dotenv', context),
      optional: true,
      forProfile: ofProfile.includes(name),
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
    const places = named ?? (hasFileSystem() ? usualPlaces(context) : []);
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
