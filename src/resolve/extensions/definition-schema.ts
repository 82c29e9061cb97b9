import type { StandardSchema } from '../../schema/option-type.js';
import * as late from '../decode/late.js';
import type { Extension } from '../state/state.js';

/** A definition's `schema` has the last word on all values. */
export const definitionSchema = (schema: StandardSchema): Extension => ({
  rootValue: (state) => late.schemaValues.ofDefinitionSchema(state, schema),
});
