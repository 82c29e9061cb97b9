// Files that SOPS encrypted. The keys and lines are those of the file, and each value is the one that sops gives for it.
import type { Fault, Reason, SourceContext } from '../../contract/source.js';
import { untyped, type Scalar, type Table, type Tree } from '../../contract/tree.js';
import type { Place } from '../../file/read-bytes.js';
import { decodeText } from '../../formats/decode.js';
import type { Documents, DotenvFile } from '../../formats/format.js';
import { readDocuments } from '../../formats/read.js';
import { say } from '../../text/messages.js';
import { cipherOf } from '../ciphertext.js';
import { runSops, type SopsType } from './run-sops.js';

type Parsed = Pick<Documents, 'source' | 'trees' | 'faults'>;
type Read<File> = (input: string | Uint8Array) => File;

/** A format that SOPS does not know, such as TOML, is stored as one value in JSON. */
const WHOLE_FILE = /^\{\s*"data": *"ENC\[[^"]*",\s*"sops":/;
const INI_METADATA = /^\[sops\]\s*$[^]*/m;

function typeOf(text: string, path = ''): SopsType {
  if (WHOLE_FILE.test(text) && !/\.(?:json|ya?ml)$/i.test(path)) return 'binary';
  if (/^sops_mac=/m.test(text)) return 'dotenv';
  return INI_METADATA.test(text) ? 'ini' : /^\s*\{/.test(text) ? 'json' : 'yaml';
}

const isComment = (node: Tree): boolean =>
  node.kind === 'scalar' && !!cipherOf(node.text) && node.text.endsWith('type:comment]');

/** `node` with each scalar changed, less the comments that SOPS stores as items of a list. */
function mapScalars(node: Tree, change: (scalar: Scalar) => Scalar): Tree {
  if (node.kind === 'scalar') return change(node);
  if (node.kind === 'table')
    return { ...node, entries: node.entries.map((entry) => ({ ...entry, value: mapScalars(entry.value, change) })) };
  return { ...node, items: node.items.filter((item) => !isComment(item)).map((item) => mapScalars(item, change)) };
}

function inWrittenOrder(trees: readonly Tree[]): Scalar[] {
  const scalars = new Set<Scalar>();
  trees.forEach((tree) => mapScalars(tree, (scalar) => (scalars.add(scalar), scalar)));
  return [...scalars].sort((a, b) => a.at - b.at);
}

function withoutMetadata(tree: Tree, type: SopsType): Tree {
  const isMetadata = (key: string): boolean => (type === 'dotenv' ? key.startsWith('sops_') : key === 'sops');
  return tree.kind === 'table' ? { ...tree, entries: tree.entries.filter(({ key }) => !isMetadata(key)) } : tree;
}

const asSecret = (scalar: Scalar): Scalar => ({ ...scalar, secret: true, literal: true });

function open(given: Parsed, read: Read<Parsed>, place: Place, context: SourceContext): Parsed {
  const { source } = given;
  const type = typeOf(source.text, place.path);
  const origin = { kind: place.kind, name: place.name };
  const refuse = ({ says, hint }: Reason): Parsed => ({
    source,
    trees: [],
    faults: [{ code: 'unreadable', says, hint, origin } satisfies Fault],
  });
  // In INI, sops quotes values in ways of its own, so they are asked for as JSON.
  const decrypt = (): ReturnType<typeof runSops> =>
    runSops(source.text, [type, type === 'ini' ? 'json' : type], place, context);

  if (type === 'binary') {
    const plain = context.decrypt ? decrypt() : { says: say('decrypt.off') };
    if ('says' in plain) return refuse({ ...plain, says: say('decrypt.whole-file', { cause: plain.says }) });
    const file = read(plain);
    return { ...file, trees: file.trees.map((tree) => mapScalars(tree, asSecret)) };
  }

  const file = type === 'ini' ? read(source.text.replace(INI_METADATA, '')) : given;
  const hasMetadata =
    ['ini', 'dotenv'].includes(type) ||
    file.trees.some((tree) => tree.kind === 'table' && tree.entries.some(({ key }) => key === 'sops'));
  if (!hasMetadata) return file;
  const trees = file.trees.map((tree) => withoutMetadata(tree, type));
  const withEach = (change: (scalar: Scalar) => Scalar): Parsed => ({
    ...file,
    trees: trees.map((tree) => mapScalars(tree, (scalar) => (cipherOf(scalar.text) ? change(scalar) : scalar))),
  });
  if (!context.decrypt) return withEach((scalar) => scalar);

  const plain = decrypt();
  if ('says' in plain)
    return plain.isTampered ? refuse(plain) : withEach((scalar) => ({ ...scalar, undecrypted: plain }));
  const decrypted = type === 'ini' ? readDocuments(plain, 'json', { origin, limits: context.limits }) : read(plain);
  const [before, after] = [inWrittenOrder(trees), inWrittenOrder(decrypted.trees)];
  if (before.length !== after.length)
    return refuse({ says: say('decrypt.whole-file', { cause: say('decrypt.sops-unmatched') }) });
  const plainOf = new Map(before.map((scalar, index) => [scalar, after[index]!]));
  return withEach((scalar) => {
    const { text, value } = plainOf.get(scalar)!;
    return asSecret({ ...scalar, text, value: type === 'ini' ? undefined : value });
  });
}

/** `file`, whose text is that of SOPS, less its metadata. With `decrypt` its values are decrypted. */
export function openDocuments(file: Documents, read: Read<Documents>, place: Place, context: SourceContext): Documents {
  return { ...file, ...open(file, read, place, context) };
}

function asTable({ variables, ...rest }: DotenvFile): Parsed {
  const entries = variables.map(({ name, value }) => ({ key: name, at: value.at, value }));
  return { ...rest, trees: [{ kind: 'table', entries, at: 0 }] };
}

/** The same for a `.env` file. */
export function openDotenv(file: DotenvFile, read: Read<DotenvFile>, place: Place, context: SourceContext): DotenvFile {
  const { source, trees, faults } = open(asTable(file), (input) => asTable(read(input)), place, context);
  const entries = trees.flatMap((tree) => (tree as Table).entries);
  return { source, faults, variables: entries.map(({ key, value }) => ({ name: key, value: value as Scalar })) };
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
