import { attempt } from '../contract/attempt.js';
import type { Origin, SourceContext, Variable, VariablesLayer } from '../contract/source.js';
import { isFolder } from '../file/list-folder.js';
import { namedPlace } from '../file/places.js';
import type { Draft, Place } from '../file/read-bytes.js';
import { readSecret } from '../file/secrets.js';
import { cipherOf } from '../references/ciphertext.js';
import { dotenvx } from '../references/late.js';
import { say } from '../text/messages.js';

/** Variables of other programs, and common names, whose file is not the value of the name before `_FILE`. */
const NOT_MOUNTED =
  /^(?:(?:NIX_)?SSL_CERT|(?:AWS|PIP|UV|OTEL(?:_EXPERIMENTAL)?|TF_CLI|DATABRICKS|OCI_CLI)_CONFIG|AWS_(?:SHARED_CREDENTIALS|CREDENTIAL)|REGISTRY_AUTH|GIT_INDEX|COMPOSE|COVERAGE|LOG|PID|ENV)_FILE$/;

/** Whether a text is a path, and not a secret that was put in its place: a file is there, or it starts in a folder. */
function isShownAsPath(text: string, { path }: Place, { fs }: SourceContext): boolean {
  const [, top] = /^([/\\]?[^/\\]+)[/\\]/.exec(text) ?? [];
  if (attempt(() => fs.stat(path)) || /^(?:~|\.\.?|\$\{\w+\})[/\\]/.test(text)) return true;
  return top !== undefined && isFolder(path.slice(0, path.length - text.length) + top, fs);
}

/** The secret that `pointer`, a `NAME_FILE` of `layer`, names for the option that `NAME` sets. */
function mountedBy(
  { name: pointer, value }: Variable,
  layer: VariablesLayer,
  context: SourceContext,
  draft: Draft,
  isOverridden?: (name: string) => boolean,
): Variable | undefined {
  const textOf = (wanted: string): string | undefined =>
    layer.variables.findLast(({ name }) => name === wanted)?.value.text;
  const name = pointer.slice(0, -'_FILE'.length);
  if (value.text === '' || value.text !== textOf(pointer)) return undefined;
  if (context.names.isOfConvict?.(name)) {
    const [says, hint] = [say('file.not-convict'), say('file.not-convict-hint', { name })];
    draft.faults.push({ code: 'unknown-variable', says, hint, origin: { kind: 'env', name: pointer } });
    return undefined;
  }
  if (textOf(name)) {
    const [says, hint] = [say('file.both-variables', { name }), say('file.both-variables-hint')];
    draft.faults.push({ code: 'bad-variable', says, hint, origin: { kind: 'env', name: pointer } });
    return undefined;
  }
  if (context.confinement?.covers(layer.folder) && !context.confinement.holds(value.text, context.cwd)) {
    const origin: Origin = { kind: layer.kind, name: layer.name, ...layer.source?.positionOf(value.at) };
    draft.faults.push({ code: 'unreadable', says: say('file.outside'), origin });
    return undefined;
  }
  const named = namedPlace(value.text, 'file', context);
  const isQuoted = /^(["']).*\1\r?$/.test(value.text);
  const place = isShownAsPath(value.text, named, context)
    ? { ...named, hint: say(value.text.includes('${') ? 'file.named-by-text' : 'file.named-by', { place: pointer }) }
    : {
        ...named,
        name: pointer,
        hint: say(isQuoted ? 'file.quoted-hint' : 'file.pointer-hint', { name: pointer, plain: name }),
      };
  const count = draft.lookups.length;
  const secret = readSecret({ ...place, optional: isOverridden?.(name) || isOverridden?.(pointer) }, context, draft);
  draft.lookups.push(...draft.lookups.splice(count).map((lookup) => ({ ...lookup, pointer })));
  return secret && { name, value: { ...secret, name: pointer } };
}

/**
 * Adds a layer of variables and, over it, a secret `NAME` for each `NAME_FILE` whose `NAME` sets an option.
 * Where `isOverridden` says that a higher layer sets the name, its file may be missing.
 */
export function addVariables(
  given: VariablesLayer,
  context: SourceContext,
  draft: Draft,
  isOverridden?: (name: string) => boolean,
): void {
  const isEncrypted = context.decrypt && given.variables.some(({ value }) => cipherOf(value.text) === 'dotenvx');
  const layer = isEncrypted ? dotenvx.decryptVariables(given, context, draft) : given;
  const { names } = context;
  const mounted = layer.variables
    .filter(({ name }) => name.endsWith('_FILE') && !NOT_MOUNTED.test(name))
    .filter(({ name }) => !names.isDeclared(name) && names.setsOption(name.slice(0, -'_FILE'.length)))
    .flatMap((pointer) => mountedBy(pointer, layer, context, draft, isOverridden) ?? []);
  draft.layers.push(layer);
  const { kind, name } = layer;
  if (mounted.length > 0)
    draft.layers.push({ form: 'variables', kind, name, variables: mounted, secret: true, literal: true });
}
