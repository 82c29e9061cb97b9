import { namedPlace } from '../file/places.js';
import type { Draft } from '../file/read-bytes.js';
import { readSecret } from '../file/secrets.js';
import type { SourceContext, Variable, VariablesLayer } from '../source.js';
import { say } from '../words.js';

/**
 * Adds a layer of variables and, over it, a secret `NAME` for each `NAME_FILE` whose `NAME` sets an option.
 * Where `isOverridden` says that a higher layer sets the name, its file may be missing.
 */
export function addVariables(
  layer: VariablesLayer,
  context: SourceContext,
  draft: Draft,
  isOverridden?: (name: string) => boolean,
): void {
  draft.layers.push(layer);
  const { kind, variables } = layer;
  const textOf = (wanted: string): string | undefined => variables.findLast(({ name }) => name === wanted)?.value.text;
  const mounted: Variable[] = [];

  for (const { name: pointer, value } of variables) {
    if (!pointer.endsWith('_FILE') || context.names.isDeclared(pointer)) continue;
    const name = pointer.slice(0, -'_FILE'.length);
    if (!context.names.setsOption(name) || value.text === '' || value.text !== textOf(pointer)) continue;
    if (textOf(name)) {
      const says = say('file.both-variables', { name });
      draft.faults.push({
        code: 'bad-variable',
        says,
        hint: say('file.both-variables-hint'),
        origin: { kind: 'env', name: pointer },
      });
      continue;
    }
    const hint = say(value.text.includes('${') ? 'file.named-by-text' : 'file.named-by', { place: pointer });
    const optional = isOverridden?.(name) || isOverridden?.(pointer);
    const place = { ...namedPlace(value.text, 'file', context), hint, optional };
    const secret = readSecret(place, context, draft);
    if (secret) mounted.push({ name, value: { ...secret, name: pointer } });
  }
  if (mounted.length > 0) {
    draft.layers.push({ form: 'variables', kind, name: layer.name, variables: mounted, secret: true, literal: true });
  }
}
