import { isLeftEmpty } from '../merge/read-candidate.js';
import { definitionNamed } from '../state/variables.js';
import { UNSET, type Extension } from '../state/state.js';

/** The input `empty: 'unset'`: empty text that was not quoted says nothing, whatever the option's type. */
export const emptyIsUnset: Extension = {
  layer: (layer) =>
    layer.form === 'variables'
      ? { ...layer, variables: layer.variables.filter(({ value }) => value.text !== '' || value.unknown) }
      : layer,
  lookups: (usual, { variables }) => ({
    ...usual,
    variable(name) {
      const found = usual.variable(name);
      return found === '' ? definitionNamed(variables, name) : found;
    },
  }),
  judge: (_, slot, candidate, text) => (isLeftEmpty(slot, candidate, text) ? UNSET : undefined),
};
