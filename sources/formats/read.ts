// The way from bytes to trees.
import { sourceText, type SourceText } from '../contract/position.js';
import type { Fault, Origin } from '../contract/source.js';
import type { Tree } from '../contract/tree.js';
import { decodeText, type Decoded } from './decode.js';
import { likelyFormats } from './detect.js';
import { foreignFault, scriptFault } from './foreign.js';
import type { Documents, Format, ReadOptions } from './format.js';
import * as late from './late.js';
import { say } from './messages.js';
import type { Selection } from './profile-documents.js';
import { runScan } from './run-scan.js';
import { ScanError, type Scan } from './scan.js';
import { FORMATS } from './table.js';

/** What comes along when settings are copied from a page or a chat. INI would take it for a key. */
function refuseFence({ text }: Scan): never {
  throw new ScanError('syntax', say('format.fenced'), text.indexOf('```'), say('format.fenced-hint'));
}

const isRefusal = ({ code }: Fault): boolean => code === 'syntax';

function readAs(format: Format, source: SourceText, options: ReadOptions): Documents {
  const isFenced = source.text.trimStart().startsWith('```');
  const { result = [], faults } = runScan(source, options, isFenced ? refuseFence : FORMATS[format].read);
  return { format, source, trees: result, faults };
}

/** Says that the format was a guess, where the file was refused or came to no more than one unquoted text. */
function admitGuess({ format, source, trees, faults }: Documents, { origin }: ReadOptions): Fault[] {
  const guessed = say('format.guessed', { format: format.toUpperCase() });
  const [tree] = trees;
  const isText = tree?.kind === 'scalar' && typeof (tree.value === undefined ? '' : tree.value) === 'string';
  if (isText && trees.length === 1 && !`"'|>`.includes(source.text[tree.at]!)) {
    const place = { ...origin, ...source.positionOf(tree.at) };
    return [...faults, { code: 'guessed-format', says: say('format.lone-text'), hint: guessed, origin: place }];
  }
  return faults.map((fault) =>
    isRefusal(fault)
      ? { ...fault, hint: fault.hint ? say('format.hints', { first: fault.hint, second: guessed }) : guessed }
      : fault,
  );
}

/** Refusals that no other format would mend. */
const NOT_OF_FORMAT = ['format.conflict', 'format.ansible-vault'];

function readGuessing(source: SourceText, options: ReadOptions): Documents {
  // A later edit may look like another format, and a reload must need nothing more from the disk.
  Object.values(late);
  let documents: Documents | undefined;
  for (const format of likelyFormats(source.text)) {
    documents = readAs(format, source, options);
    if (!documents.faults.some(isRefusal)) break;
  }
  const { format, trees, faults } = documents!;
  if (faults.some(({ says }) => NOT_OF_FORMAT.includes(says.id))) return documents!;
  // INI takes nearly any line, and YAML takes it for one long text.
  const isDoubtful = format === 'ini' || faults.some(isRefusal) || trees[0]?.kind === 'scalar';
  const script = isDoubtful && scriptFault(source.text, options.origin);
  return script
    ? { format, source, trees: [], faults: [script] }
    : { ...documents!, faults: admitGuess(documents!, options) };
}

/** Reads text or bytes, in the format that the content shows if none is given. No content makes it throw. */
export function readDocuments(input: string | Uint8Array, format: Format | undefined, options: ReadOptions): Documents {
  if (format !== undefined && !Object.hasOwn(FORMATS, format))
    throw new TypeError(`\`format\` must be one of ${Object.keys(FORMATS).join(', ')}`);
  const foreign = format === undefined && foreignFault(options.origin);
  const decoded: Decoded = foreign ? { text: '', faults: [foreign] } : decodeText(input, options);
  const source = sourceText(decoded.text);
  if (!decoded.encoding) return { format: format ?? 'yaml', source, trees: [], faults: decoded.faults };

  const documents = format ? readAs(format, source, options) : readGuessing(source, options);
  if (decoded.faults.length === 0 || FORMATS[documents.format].takesLatin1) return documents;
  // A failed load shows no warnings, and a wrong guess at the encoding may be why it failed.
  const hint = say('format.maybe-encoding');
  const explained = documents.faults.map((fault) => (isRefusal(fault) ? { ...fault, hint } : fault));
  return { ...documents, faults: [...decoded.faults, ...explained] };
}

const mayHaveCondition = (tree: Tree): boolean =>
  tree.kind === 'table' && tree.entries.some(({ key }) => key === '$profile' || /^spring/i.test(key));

/** The documents that count while `profiles` are active, with all the faults of the file. */
export function forProfiles(documents: Documents, profiles: readonly string[], origin: Origin): Selection {
  const { trees, faults } = documents;
  if (!trees.some(mayHaveCondition)) return { trees, faults, named: [] };
  const selection = late.profileDocuments.selectDocuments(documents, profiles, origin);
  return { ...selection, faults: [...faults, ...selection.faults] };
}
