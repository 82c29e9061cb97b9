import { builtin, hasFileSystem } from '../contract/host.js';
import type { Source, SourceContext, VariablesLayer } from '../contract/source.js';
import { onDisk } from '../file/on-disk.js';
import { namedPlace } from '../file/places.js';
import { readBytes, type Draft, type Place } from '../file/read-bytes.js';
import { readDotenv } from '../formats/dotenv.js';
import { addVariables } from './add-variables.js';

function layerOf(bytes: Uint8Array, { kind, name, path }: Place, context: SourceContext, draft: Draft): VariablesLayer {
  const { source, variables, faults } = readDotenv(bytes, { origin: { kind, name }, limits: context.limits });
  for (const fault of faults) draft.faults.push(fault);
  const folder = context.pipes.has(path) ? context.cwd : builtin('path').dirname(path);
  return { form: 'variables', kind, name, source, folder, variables };
}

function usualPlaces(context: SourceContext): Place[] {
  const ofProfile = context.profile && `.env.${context.profile}`;
  return [...new Set(['.env', ofProfile || '.env', '.env.local'])].map((name) => ({
    ...namedPlace(name, 'dotenv', context),
    optional: true,
    forProfile: name === ofProfile,
  }));
}

/**
 * The variables of one `.env` file. With no path: those of the input `envFiles`, or else of `.env`, `.env.PROFILE`
 * and `.env.local` in `cwd`, where they exist.
 */
export function dotenv(path?: string, options: { readonly optional?: boolean } = {}): Source {
  return onDisk('dotenv', path ?? '.env', (context, draft) => {
    const names = path === undefined ? context.envFiles : [path];
    const named = names?.map((name) => ({ ...namedPlace(name, 'dotenv', context), optional: options.optional }));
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
