// A config file as layers: those that its `$extends` names, then one for each of its documents.
import { builtin } from '../contract/host.js';
import type { Origin, ProblemCode, SourceContext } from '../contract/source.js';
import type { Scalar, Tree } from '../contract/tree.js';
import type { Documents, Format } from '../formats/format.js';
import { formatOfName } from '../formats/table.js';
import { readDocuments } from '../formats/read.js';
import { isSopsText } from '../references/ciphertext.js';
import { sops } from '../references/late.js';
import { say } from '../text/messages.js';
import type { Phrase } from '../text/phrase.js';
import { absolutePath, placeAt, realPath } from './places.js';
import { readBytes, type Draft, type Place } from './read-bytes.js';

export interface ReadFileOptions {
  readonly format?: Format;
  /** The path of the group that the file's keys belong to. */
  readonly mount?: readonly string[];
}

function splitExtends(tree: Tree): { bases: readonly Tree[]; own: Tree } {
  const entry = tree.kind === 'table' ? tree.entries.find(({ key }) => key === '$extends') : undefined;
  if (!entry || tree.kind !== 'table') return { bases: [], own: tree };
  const { value } = entry;
  const bases = value.kind === 'list' ? value.items : value.kind === 'scalar' && value.value === null ? [] : [value];
  return { bases, own: { ...tree, entries: tree.entries.filter((other) => other !== entry) } };
}

const isPath = (tree: Tree): tree is Scalar =>
  tree.kind === 'scalar' && tree.text !== '' && tree.value !== null && !tree.text.includes('://');

function documentsOf(bytes: Uint8Array, place: Place, format: Format | undefined, context: SourceContext): Documents {
  const options = { origin: { kind: place.kind, name: place.name }, limits: context.limits };
  const read = (input: string | Uint8Array): Documents => readDocuments(input, format, options);
  const documents = read(bytes);
  return isSopsText(documents.source.text) ? sops.openDocuments(documents, read, place, context) : documents;
}

export function readFile(first: Place, context: SourceContext, draft: Draft, options: ReadFileOptions = {}): void {
  // A base that two files share is read once, so that its second use does not undo the first file.
  const basesRead = new Set<string>();

  function readBase(base: Tree, chain: readonly Place[], folder: string, { source }: Documents): void {
    const { kind, name } = chain.at(-1)!;
    const origin: Origin = { kind, name, ...source.positionOf(base.at) };
    const refuse = (code: ProblemCode, says: Phrase): void => void draft.faults.push({ code, says, origin });
    if (!isPath(base)) return refuse('syntax', say('file.bad-extends'));

    if (context.confinement?.covers(folder) && !context.confinement.holds(base.text, folder))
      return refuse('unreadable', say('file.outside'));

    const place = placeAt(absolutePath(base.text, folder, context), kind, context);
    const real = realPath(place.path);
    const longer = [...chain, { ...place, hint: say('file.named-by', { place: `${name}:${origin.line}` }) }];
    if (chain.some(({ path }) => realPath(path) === real)) {
      refuse('syntax', say('file.extends-ring', { chain: longer.map((link) => link.name).join(' → ') }));
    } else if (chain.length > context.limits.depth) {
      refuse('limit', say('file.extends-deep', { depth: context.limits.depth }));
    } else if (!basesRead.has(real)) {
      basesRead.add(real);
      read(longer);
    }
  }

  /** Reads the last file of `chain`, in which each file extends the next. */
  function read(chain: readonly Place[], format?: Format): void {
    const place = chain.at(-1)!;
    const { kind, name, path } = place;
    const bytes = readBytes(place, context, draft);
    if (!bytes) return;
    const documents = documentsOf(bytes, place, format ?? formatOfName(path), context);
    documents.faults.forEach((fault) => draft.faults.push(fault));
    const folder = context.pipes.has(path) ? context.cwd : builtin('path').dirname(path);
    const parts = documents.trees.map(splitExtends);
    parts.flatMap(({ bases }) => bases).forEach((base) => readBase(base, chain, folder, documents));
    for (const { own } of parts) {
      draft.layers.push({
        form: 'tree',
        kind,
        name,
        tree: own,
        source: documents.source,
        folder,
        mount: options.mount,
      });
    }
  }

  read([first], options.format);
}
