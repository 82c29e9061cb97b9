// What all JSON Schemas that varve writes share.
import type { DocContext } from '../model/doc-context.js';

/** A JSON Schema, draft 2020-12. */
export interface JsonSchema {
  readonly [keyword: string]: unknown;
}

export const DRAFT = 'https://json-schema.org/draft/2020-12/schema';

/** The making of one schema document. */
export interface Drafting extends DocContext {
  /** How many schemas of other libraries it holds that refer to their own parts. */
  embedded: number;
}
