import type { SourceContext, Variable, VariablesLayer } from '../contract/source.js';
import { namedPlace } from '../file/places.js';
import type { Draft } from '../file/read-bytes.js';
import { readSecret } from '../file/secrets.js';
import { say } from '../text/messages.js';

/** The secret that `pointer`, a `NAME_FILE` among `variables`, names for the option that `NAME` sets. */
function mountedBy(
  { name: pointer, value }: Variable,
  variables: readonly Variable[],
  context: SourceContext,
  draft: Draft,
  isOverridden?: (name: string) => boolean,
): Variable | undefined {
  const textOf = (wanted: string): string | undefined => variables.findLast(({ name }) => name === wanted)?.value.text;
  const name = pointer.slice(0, -'_FILE'.length);
  if (value.text === '' || value.text !== textOf(pointer)) return undefined;
  if (textOf(name)) {
    const [says, hint] = [say('file.both-variables', { name }), say('file.both-variables-hint')];
    draft.faults.push({ code: 'bad-variable', says, hint, origin: { kind: 'env', name: pointer } });
    return undefined;
  }
  const hint = say(value.text.includes('${') ? 'file.named-by-text' : 'file.named-by', { place: pointer });
  const optional = isOverridden?.(name) || isOverridden?.(pointer);
  const secret = readSecret({ ...namedPlace(value.text, 'file', context), hint, optional }, context, draft);
  return secret && { name, value: { ...secret, name: pointer } };
}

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
  const { kind, variables } = layer;
  const { names } = context;
  const mounted = variables
    .filter(
      ({ name }) =>
        name.endsWith('_FILE') && !names.isDeclared(name) && names.setsOption(name.slice(0, -'_FILE'.length)),
    )
    .flatMap((pointer) => mountedBy(pointer, variables, context, draft, isOverridden) ?? []);
  draft.layers.push(layer);
  if (mounted.length > 0) {
    draft.layers.push({ form: 'variables', kind, name: layer.name, variables: mounted, secret: true, literal: true });
  }
}
