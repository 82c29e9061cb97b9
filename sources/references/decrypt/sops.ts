// Files that SOPS encrypted. The keys and lines are those of the file, and each value is the one that sops gives for it.
import type { Fault, Reason, SourceContext } from '../../contract/source.js';
import { untyped, type Scalar, type Tree } from '../../contract/tree.js';
import type { Place } from '../../file/read-bytes.js';
import { decodeText } from '../../formats/decode.js';
import { readDotenv, variablesTable } from '../../formats/dotenv.js';
import type { Documents, DotenvFile } from '../../formats/format.js';
import { say } from '../../text/messages.js';
import { cipherOf } from '../ciphertext.js';
import { say as sayOfTool } from './messages.js';
import { runSops, type SopsType } from './run-sops.js';
import { inWrittenOrder, mapScalars } from './scalars.js';
import { readSopsDotenv, sopsValuesIn } from './sops-dotenv.js';
import { plainTextsOfIni, readSopsIni } from './sops-ini.js';

type Read<File> = (input: string | Uint8Array) => File;

/** A format that SOPS does not know, such as TOML, is stored as one value in JSON. */
const WHOLE_FILE = /^\{\s*"data": *"ENC\[[^"]*",\s*"sops":/;

function typeOf(text: string, path = ''): SopsType {
  if (WHOLE_FILE.test(text) && !/\.(?:json|ya?ml)$/i.test(path)) return 'binary';
  if (/^sops_mac=/m.test(text)) return 'dotenv';
  return /^\[sops\]\s*$/m.test(text) ? 'ini' : /^\s*\{/.test(text) ? 'json' : 'yaml';
}

const withoutMetadata = (tree: Tree): Tree =>
  tree.kind === 'table' ? { ...tree, entries: tree.entries.filter(({ key }) => key !== 'sops') } : tree;

const asSecret = (scalar: Scalar): Scalar => ({ ...scalar, secret: true, literal: true });

const refusal = ({ says, hint }: Reason, { kind, name }: Place): Fault[] => [
  { code: 'unreadable', says, hint, origin: { kind, name } },
];

const unmatched = ({ name }: Place): Reason => ({
  says: sayOfTool('sops.unmatched'),
  hint: say('decrypt.sops-hint', { name }),
});

/** The content of a file that is stored as one value. */
function wholeFile(text: string, place: Place, context: SourceContext): Uint8Array | Reason {
  const plain = context.decrypt ? runSops(text, ['binary', 'binary'], place, context) : { says: say('decrypt.off') };
  return 'says' in plain ? { ...plain, says: say('decrypt.whole-file', { cause: plain.says }) } : plain;
}

type Plain = Pick<Scalar, 'text' | 'value'>;

/** In YAML and JSON, sops gives the same shape with other scalars. */
function plainByOrder(trees: readonly Tree[], decrypted: readonly Tree[]): Map<string, Plain> {
  const [before, after] = [inWrittenOrder(trees), inWrittenOrder(decrypted)];
  return new Map(before.length === after.length ? before.map(({ text }, index) => [text, after[index]!]) : []);
}

/** `given`, whose text is that of SOPS, less its metadata. With `decrypt` its values are decrypted. */
export function openDocuments(
  given: Documents,
  read: Read<Documents>,
  place: Place,
  context: SourceContext,
): Documents {
  const { text } = given.source;
  const type = typeOf(text, place.path);
  const refuse = (reason: Reason): Documents => ({ ...given, trees: [], faults: refusal(reason, place) });
  if (type === 'binary') {
    const plain = wholeFile(text, place, context);
    if ('says' in plain) return refuse(plain);
    const file = read(plain);
    return { ...file, trees: file.trees.map((tree) => mapScalars(tree, asSecret)) };
  }
  if (type === 'dotenv') {
    const { source, variables, faults } = openDotenv(
      { ...given, variables: [] },
      (input) => readDotenv(input, { origin: { kind: place.kind, name: place.name }, limits: context.limits }),
      place,
      context,
    );
    return { ...given, source, trees: [variablesTable(variables)], faults };
  }

  const hasMetadata = given.trees.some(
    (tree) => tree.kind === 'table' && tree.entries.some(({ key }) => key === 'sops'),
  );
  if (type !== 'ini' && !hasMetadata) return given;
  const file = type === 'ini' ? readSopsIni(given, read) : { ...given, trees: given.trees.map(withoutMetadata) };
  const withEach = (change: (scalar: Scalar) => Scalar): Documents => ({
    ...file,
    trees: file.trees.map((tree) => mapScalars(tree, (scalar) => (cipherOf(scalar.text) ? change(scalar) : scalar))),
  });
  if (!context.decrypt) return withEach((scalar) => scalar);

  // In INI, sops quotes values in ways of its own, so they are asked for as JSON.
  const plain = runSops(text, [type, type === 'ini' ? 'json' : type], place, context);
  if ('says' in plain)
    return plain.isTampered ? refuse(plain) : withEach((scalar) => ({ ...scalar, undecrypted: plain }));
  const plainOf = type === 'ini' ? plainTextsOfIni(text, plain) : plainByOrder(file.trees, read(plain).trees);
  let isMatched = true;
  const opened = withEach((scalar) => {
    const found = plainOf.get(scalar.text);
    isMatched &&= found !== undefined;
    return asSecret({ ...scalar, text: found?.text ?? '', value: found?.value });
  });
  return isMatched ? opened : refuse(unmatched(place));
}

/** The same for a `.env` file. */
export function openDotenv(
  given: DotenvFile,
  read: Read<DotenvFile>,
  place: Place,
  context: SourceContext,
): DotenvFile {
  const { source } = given;
  const type = typeOf(source.text, place.path);
  const refuse = (reason: Reason): DotenvFile => ({ source, variables: [], faults: refusal(reason, place) });
  if (type === 'binary') {
    const plain = wholeFile(source.text, place, context);
    if ('says' in plain) return refuse(plain);
    const file = read(plain);
    return { ...file, variables: file.variables.map(({ name, value }) => ({ name, value: asSecret(value) })) };
  }
  if (type !== 'dotenv') return given;

  const written = sopsValuesIn(source.text);
  const plain = context.decrypt ? runSops(source.text, [type, type], place, context) : undefined;
  const failure = plain && 'says' in plain ? plain : undefined;
  if (failure?.isTampered) return refuse(failure);
  const values = plain && !('says' in plain) ? sopsValuesIn(new TextDecoder().decode(plain)) : written;
  if (values.length !== written.length) return refuse(unmatched(place));
  return readSopsDotenv(source, read, place, (index, readValue) => {
    const value = readValue(values[index]!);
    if (!cipherOf(written[index]!)) return value;
    return values === written ? { ...value, undecrypted: failure } : asSecret(value);
  });
}

/** The plain text of a file that is one value, such as a mounted key, or its ciphertext and the reason. */
export function openValue(text: string, place: Place, context: SourceContext): Scalar {
  const type = typeOf(text);
  const plain = runSops(text, [type, type], place, context);
  if ('says' in plain) return { ...untyped(text), undecrypted: plain };
  const decoded = decodeText(plain, { origin: place, limits: context.limits });
  const fault = decoded.faults.find(({ code }) => code !== 'encoding');
  return fault ? { ...untyped(text), undecrypted: fault } : untyped(decoded.text.replace(/\r?\n$/, ''));
}
