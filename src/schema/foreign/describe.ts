// Asks a Standard Schema for the JSON Schema of its input, and adds what each library leaves out of it.
import { attempt } from '../../../sources/contract/attempt.js';
import type { StandardSchema } from '../option-type.js';
import type { JsonSchema } from './json-schema.js';
import { jsonSchemaReader, libraryReader } from './mark-readers.js';
import { bothMarks, marksOf, type Marks } from './marks.js';
import { hasOutline, notesOf, outlineOf, type Parts } from './outline.js';

interface Converter {
  input(options: object): JsonSchema;
}

type Draft = Record<string, unknown>;

/** The options of each library's converter. With them, a part that has no JSON Schema stands for any value. */
const LIBRARY_OPTIONS: Readonly<Record<string, (show: (part: Parts) => void) => object>> = {
  zod: () => ({
    unrepresentable: 'any',
    override({ zodSchema: { def }, jsonSchema }: { zodSchema: Parts; jsonSchema: Draft }): void {
      if (def?.type === 'date' || def?.type === 'bigint') jsonSchema.type = ['string', 'number'];
      // `z.preprocess` is described by what its function gives, and that function was written for text.
      if (def?.type === 'pipe' && (def.in as Parts).def?.type === 'transform') jsonSchema.wantsText = true;
    },
  }),
  valibot: (show) => ({
    errorMode: 'ignore',
    overrideSchema({ valibotSchema, jsonSchema }: { valibotSchema: Parts; jsonSchema: JsonSchema & Draft }): void {
      show(valibotSchema);
      if (valibotSchema.type === 'loose_object') Object.assign(jsonSchema, { additionalProperties: {} });
      // The converter stops at the first transform of a pipe.
      for (const [key, entry] of Object.entries(valibotSchema.entries ?? {}))
        Object.assign(jsonSchema.properties![key]!, notesOf((entry.wrapped ?? {}) as Parts), notesOf(entry));
    },
  }),
  arktype: () => ({ fallback: ({ base }: { base: JsonSchema }) => base }),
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

/** A library throws for a draft that it does not offer, and for what JSON Schema cannot express. */
function offeredBy(
  { '~standard': standard }: StandardSchema,
  libraryOptions: object | undefined,
): JsonSchema | undefined {
  const { jsonSchema } = standard as { jsonSchema?: Converter };
  let offered: JsonSchema | undefined;
  for (const target of ['draft-2020-12', 'draft-07', 'openapi-3.0'])
    offered ??= attempt(() => jsonSchema?.input({ target, libraryOptions }));
  return offered;
}

interface Description {
  /** What can be known of the input. `{}` if nothing. */
  readonly document: JsonSchema;
  /** It walks the whole schema, which only a definition needs. */
  marks(): Marks;
}

export function readSchema(schema: StandardSchema): Description {
  const standard = schema['~standard'];
  const { vendor } = standard;
  const parts = schema as unknown as Parts;
  // A schema that valibot's converter has wrapped shows itself only to this hook, for which the top comes last.
  let own = vendor === 'arktype' ? parts.internal : schema;
  const options = LIBRARY_OPTIONS[vendor]?.((seen) => (own = seen));
  const offered = offeredBy(schema, options);
  const notes = offered && vendor === 'arktype' && { allOf: [...(offered.allOf ?? []), arkNotes(parts.json)] };
  const document = offered ? { ...offered, ...notes } : hasOutline(vendor) ? outlineOf(parts) : {};
  function marks(): Marks {
    const isOutOfSight =
      !offered && 'jsonSchema' in standard && !(options && (vendor !== 'valibot' || 'kind' in parts));
    const ofLibrary = marksOf(offered && !options ? undefined : own, libraryReader(vendor));
    return bothMarks(marksOf(isOutOfSight ? { secret: true } : document, jsonSchemaReader(document)), ofLibrary);
  }
  return { document, marks };
}

/** The JSON Schema of the input of `schema`, as far as it can be known. */
export const describeSchema = (schema: StandardSchema): JsonSchema => readSchema(schema).document;
