// Values that dotenvx encrypted, decrypted by its own library with the keys that it would use.
import { attempt } from '../../contract/attempt.js';
import { builtin, hasFileSystem } from '../../contract/host.js';
import { dotenvx } from '../../contract/installed.js';
import type { Reason, SourceContext, VariablesLayer } from '../../contract/source.js';
import type { Scalar } from '../../contract/tree.js';
import { placeAt } from '../../file/places.js';
import { readBytes, type Draft } from '../../file/read-bytes.js';
import { readDotenv } from '../../formats/dotenv.js';
import { say } from '../../text/messages.js';
import { cipherOf } from '../ciphertext.js';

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
  const beside = hasFileSystem() ? keysBeside(layer.folder ?? context.cwd, context, draft) : [];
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

/**
 * dotenvx encrypts a value with its placeholders, and expands them later. A password may hold any sign, so only a
 * placeholder that has a default or names a variable shows that they are meant.
 */
function holdsPlaceholders(text: string, layer: VariablesLayer, context: SourceContext): boolean {
  const isSet = (name: string): boolean =>
    Object.hasOwn(environmentOf(layer, context), name) || layer.variables.some((entry) => entry.name === name);
  const placeholders = Array.from(text.matchAll(/\$\{(\w+)(:?-[^${}]*)?\}/g));
  return layer.kind === 'dotenv' && placeholders.some(([, name, fallback]) => fallback || isSet(name!));
}

/** `layer` with each value decrypted, or marked with the reason why it is not. */
export function decryptVariables(layer: VariablesLayer, context: SourceContext, draft: Draft): VariablesLayer {
  const keys = keysFor(layer, context, draft);
  function decrypted(value: Scalar): Scalar {
    if (cipherOf(value.text) !== 'dotenvx') return value;
    const text = plainText(value.text, keys, keyVariableOf(layer));
    if (typeof text !== 'string') return { ...value, undecrypted: text };
    const literal = value.literal || !holdsPlaceholders(text, layer, context);
    // `dotenvx set` puts every value in quotes, so they say nothing of its type.
    return { ...value, text, value: undefined, secret: true, literal };
  }
  return { ...layer, variables: layer.variables.map(({ name, value }) => ({ name, value: decrypted(value) })) };
}
