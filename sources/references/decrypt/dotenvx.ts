// Values that dotenvx encrypted, decrypted by its own library with the keys that it would use.
import { attempt } from '../../contract/attempt.js';
import { NO_FILES } from '../../contract/file-system.js';
import { builtin } from '../../contract/host.js';
import { dotenvx } from '../../contract/installed.js';
import type { Reason, SourceContext, Variable, VariablesLayer } from '../../contract/source.js';
import type { Scalar } from '../../contract/tree.js';
import { parseOnce } from '../../file/on-disk.js';
import { placeAt } from '../../file/places.js';
import { readBytes, type Draft } from '../../file/read-bytes.js';
import { readDotenv } from '../../formats/dotenv.js';
import { keyName } from '../../formats/scan.js';
import { say } from '../../text/messages.js';
import { cipherOf } from '../ciphertext.js';
import { say as sayOfTool } from './messages.js';

const KEY_VARIABLE = /^DOTENV_PRIVATE_KEY(?:_|$)/;

/** `.env.production` has DOTENV_PRIVATE_KEY_PRODUCTION. */
function keyVariableOf({ name }: VariablesLayer): string {
  const stage = /\.env\.([\w.]+)$/.exec(name)?.[1];
  return stage ? `DOTENV_PRIVATE_KEY_${stage.replaceAll('.', '_').toUpperCase()}` : 'DOTENV_PRIVATE_KEY';
}

function keysBeside(folder: string, context: SourceContext, draft: Draft): [string, string][] {
  const place = { ...placeAt(builtin('path').join(folder, '.env.keys'), 'dotenv', context), optional: true };
  const bytes = readBytes(place, context, draft);
  const variables = bytes ? readDotenv(bytes, { origin: place, limits: context.limits }).variables : [];
  return variables.map(({ name, value }) => [name, value.text]);
}

/** A folder that is not trusted sees nothing of the environment. */
const environmentOf = ({ folder }: VariablesLayer, { env, confinement }: SourceContext): SourceContext['env'] =>
  confinement?.covers(folder) ? {} : env;

/** Every private key in reach, the layer's own first. A wrong one is harmless, since the cipher is authenticated. */
function keysFor(layer: VariablesLayer, context: SourceContext, draft: Draft): string[] {
  const own = keyVariableOf(layer);
  const ofMachine = Object.entries(environmentOf(layer, context));
  const beside = context.fs !== NO_FILES ? keysBeside(layer.folder ?? context.cwd, context, draft) : [];
  const named = [...ofMachine, ...beside].filter(([name]) => KEY_VARIABLE.test(name));
  named.sort(([a], [b]) => Number(b === own) - Number(a === own));
  return [...new Set(named.flatMap(([, keys = '']) => keys.match(/[^,\s]+/g) ?? []))];
}

function plainText(text: string, keys: readonly string[], variable: string): string | Reason {
  const hint = say('decrypt.key-hint', { variable });
  if (keys.length === 0) return { says: say('decrypt.no-key'), hint };
  const library = attempt(dotenvx);
  if (!library) return { says: say('decrypt.no-library'), hint: say('decrypt.no-library-hint') };
  for (const key of keys) {
    // The library's error quotes a part of the key.
    const plain = attempt(() => library.decrypt(key, text));
    if (plain !== undefined) return plain;
  }
  return { says: say('decrypt.wrong-key'), hint };
}

/** What dotenvx replaces: `$NAME`, `${NAME}`, and that with `-`, `:-`, `+` or `:+`. A backslash before it keeps it. */
const PLACEHOLDER = /(?<!\\)\$(?:([A-Za-z_]\w*)|\{(\w+)(:?[-+][^{}]*)?\})/g;
/** The same, and what varve does not follow: a command, and any other text in braces. */
const ANY_REPLACED = /(?<!\\)\$(?:[A-Za-z_]|\{[^{}]+\}|\([^)]+\))/;
/** A command, or a sign just before `$NAME`, which varve's placeholders have no way to spell. */
const UNFOLLOWED = /(?<!\\)\$\([^)]+\)|\$\$[A-Za-z_{]/;

/** The same text in varve's placeholders, whose escape is a second `$`. */
const translated = (text: string): string =>
  text.replace(/\\\$(\{|<\w+:?[-=?+])?|\$([A-Za-z_]\w*)/g, (_, opener?: string, name?: string) =>
    name ? `\${${name}}` : opener ? `$$${opener}` : '$',
  );

/** The names that a placeholder of `layer` may find: those of the environment, its own, and those of the files beneath. */
function namesInReach(layer: VariablesLayer, context: SourceContext, draft: Draft): Set<string> {
  const variables = [...draft.layers, layer].flatMap((one) => (one.form === 'variables' ? one.variables : []));
  return new Set([...Object.keys(environmentOf(layer, context)), ...variables.map(({ name }) => name)]);
}

/** `layer` with each value decrypted, or marked with the reason why it is not. */
export function decryptVariables(layer: VariablesLayer, context: SourceContext, draft: Draft): VariablesLayer {
  const [keys, keyVariable] = [keysFor(layer, context, draft), keyVariableOf(layer)];
  const keyBytes = new TextEncoder().encode(keys.join());
  const names = namesInReach(layer, context, draft);

  /**
   * dotenvx encrypts a value with its placeholders, and expands them later. A password may hold any sign, so only a
   * placeholder that has an operator or names a variable shows that they are meant.
   */
  function withPlaceholders(text: string, { name, value }: Variable): Pick<Scalar, 'text' | 'literal'> {
    if (value.literal || layer.kind !== 'dotenv') return { text, literal: true };
    const isMeant = Array.from(text.matchAll(PLACEHOLDER)).some(
      ([, bare, braced, rest]) => rest || names.has(bare ?? braced!),
    );
    if (isMeant && !UNFOLLOWED.test(text)) return { text: translated(text), literal: false };
    if (ANY_REPLACED.test(text)) {
      const [says, hint] = [
        sayOfTool('dotenvx.unexpanded', { key: keyName(name) }),
        sayOfTool('dotenvx.unexpanded-hint'),
      ];
      const origin = { kind: layer.kind, name: layer.name, ...layer.source?.positionOf(value.at) };
      draft.faults.push({ code: 'mangled-value', says, hint, origin });
    }
    return { text: text.replaceAll('\\$', '$'), literal: true };
  }

  function decrypted(variable: Variable): Scalar {
    const { value } = variable;
    if (cipherOf(value.text) !== 'dotenvx') return value;
    const text = parseOnce(draft, `${keyVariable} ${value.text}`, keyBytes, () =>
      plainText(value.text, keys, keyVariable),
    );
    if (typeof text !== 'string') return { ...value, undecrypted: text };
    // `dotenvx set` puts every value in quotes, so they say nothing of its type.
    return { ...value, ...withPlaceholders(text, variable), value: undefined, secret: true };
  }
  return { ...layer, variables: layer.variables.map((variable) => ({ ...variable, value: decrypted(variable) })) };
}
