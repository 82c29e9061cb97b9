// Asks a Standard Schema for the JSON Schema of its input, and adds what each library leaves out of it.
import type { StandardSchema } from '../option-type.js';
import type { JsonSchema } from './json-schema.js';
import { hasOutline, notesOf, outlineOf, type Parts } from './outline.js';

interface Converter {
  input(options: object): JsonSchema;
}

type Draft = Record<string, unknown>;

/** The options of each library's converter. With them, a part that has no JSON Schema stands for any value. */
const LIBRARY_OPTIONS: Readonly<Record<string, object>> = {
  zod: {
    unrepresentable: 'any',
    override({ zodSchema: { def }, jsonSchema }: { zodSchema: Parts; jsonSchema: Draft }): void {
      if (def?.type === 'date' || def?.type === 'bigint') jsonSchema.type = ['string', 'number'];
      if (def?.type !== 'pipe') return;
      // `z.preprocess` is described by what its function gives, and that function was written for text.
      if ((def.in as Parts).def?.type === 'transform') jsonSchema.wantsText = true;
      if ((def.out as { meta?(): Parts | undefined }).meta?.()?.secret) jsonSchema.secret = true;
    },
  },
  valibot: {
    errorMode: 'ignore',
    overrideSchema({ valibotSchema, jsonSchema }: { valibotSchema: Parts; jsonSchema: JsonSchema & Draft }): void {
      if (valibotSchema.type === 'loose_object') Object.assign(jsonSchema, { additionalProperties: {} });
      // The converter stops at the first transform of a pipe.
      for (const [key, entry] of Object.entries(valibotSchema.entries ?? {}))
        Object.assign(jsonSchema.properties![key]!, notesOf((entry.wrapped ?? {}) as Parts), notesOf(entry));
    },
  },
  arktype: { fallback: ({ base }: { base: JsonSchema }) => base },
};

/** The metadata in the `json` of an ArkType type, in the places that it has in a JSON Schema. */
function arkNotes(node: unknown): JsonSchema {
  if (Array.isArray(node)) return { type: [], allOf: node.map(arkNotes) };
  if (typeof node !== 'object' || node === null) return { type: [] };
  const { meta, required = [], optional = [], index = [], sequence, morphs, branches } = node as Parts;
  const members = [required, optional].flat() as Parts[];
  return {
    ...(typeof meta === 'object' && meta),
    ...arkNotes([morphs, branches, (node as Parts).in]),
    properties: Object.fromEntries(members.map(({ key, value }) => [String(key), arkNotes(value)])),
    additionalProperties: (index as Parts[])[0] && arkNotes((index as Parts[]).map(({ value }) => value)),
    items: sequence ? arkNotes(sequence) : undefined,
  };
}

/** What can be known of the input of `schema`. `{}` if nothing. */
export function describeSchema(schema: StandardSchema): JsonSchema {
  const { vendor, jsonSchema } = schema['~standard'] as { vendor: string; jsonSchema?: Converter };
  const parts = schema as unknown as Parts;
  try {
    const offered = jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS[vendor] });
    if (offered && vendor === 'arktype') return { ...offered, allOf: [...(offered.allOf ?? []), arkNotes(parts.json)] };
    if (offered) return offered;
  } catch {
    // The standard has a library throw for what JSON Schema cannot express.
  }
  return hasOutline(vendor) ? outlineOf(parts) : {};
}
