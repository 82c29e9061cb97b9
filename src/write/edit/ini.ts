import type { Scalar } from '../../../sources/contract/tree.js';
import type { IniEntry, IniSection } from '../../../sources/formats/ini/sections.js';
import { lineEnd, lineStart, quietScan } from '../../../sources/formats/scan.js';
import { isLeaf, isMap, type Data, type Leaf, type Path } from '../data.js';
import { iniBlocks, iniKey, iniValue, iniValues, needsBrackets, type IniOutput } from '../formats/ini.js';
import { dialectOf, type IniFormat } from '../formats/ini-dialects.js';
import { doubt } from '../output.js';
import { insert, type Edit, type Editor, type Splice } from './edit.js';
import { aboveHeader, afterLine, atEnd, hang, indentAt } from './layout.js';

/** What lies between an entry's key and its value, for a new entry to copy. */
function separatorOf(text: string, { at, value }: IniEntry): string | undefined {
  const found = /([ \t]?)[ \t]*([=:])[ \t]*$/.exec(text.slice(at, value.at));
  if (!found || value.at === value.end) return undefined;
  return found[1]! + found[2]! + (/[ \t]$/.test(found[0]) ? ' ' : '');
}

type IniEdit = Edit & { readonly output: IniOutput };

/** Ways to write what replaces `old`, in its own form first. */
function* formsFor({ text, path, output }: IniEdit, keyAt: number, old: Scalar, value: Leaf): Generator<string> {
  const { dialect } = output;
  const mark = old.value === undefined ? '' : text[old.at]!;
  if (typeof value === 'string' && (mark === '"' || mark === "'")) {
    if (mark === "'" || dialect.quotes === 'disputed') yield mark + value + mark;
    yield* dialect.quoted(value);
  } else if (typeof value === 'string' && value !== '' && dialect.isBare(value)) {
    const hasLines = /[\r\n]/.test(text.slice(keyAt, old.end));
    yield hang(value, hasLines ? indentAt(text, old.end) : `${indentAt(text, keyAt)}    `);
  }
  yield iniValue(value, path, output);
}

function* replaceScalar(edit: IniEdit, { at: keyAt }: IniEntry, old: Scalar, value: Leaf): Generator<Splice[]> {
  const { text } = edit;
  const lead = text.slice(keyAt, old.at);
  for (const form of formsFor(edit, keyAt, old, value)) {
    if (old.at === keyAt) yield [insert(old.end, edit.output.dialect.separator + form)];
    else if (old.at === old.end) {
      const after = old.at < lineEnd(text, old.at) ? ' ' : '';
      yield [insert(old.at, (/[ \t][=:]$/.test(lead) ? ' ' : '') + form + after)];
    } else {
      yield [{ at: old.at, end: old.end, text: form }];
      // Quotes count only on the line of the key.
      yield [{ at: keyAt + lead.trimEnd().length, end: old.end, text: ` ${form}` }];
    }
  }
}

/** The lines of the last key of `path`, laid out like the entry `model`. */
function linesOf(
  { text, output }: IniEdit,
  model: IniEntry | undefined,
  path: Path,
  data: Leaf | Data[],
  asItems: boolean,
): string {
  const indent = model ? indentAt(text, model.at) : '';
  const lead =
    indent + iniKey(path, asItems, output) + ((model && separatorOf(text, model)) ?? output.dialect.separator);
  const lines = iniValues(data, path, output).map(
    (value) => lead + (/^["']/.test(value) ? value : hang(value, indent)),
  );
  return lines.join('\n');
}

function replace(edit: IniEdit, entries: readonly IniEntry[]): Iterable<Splice[]> {
  const { text, steps, node, path, value } = edit;
  const [first, ...others] = entries;
  if (!first || isMap(value)) return [];
  if (node.kind === 'scalar' && isLeaf(value)) return replaceScalar(edit, first, node, value);
  if (steps.at(-2)?.node.kind === 'list') return [];

  const repeatsKey = !first.isItem && others.length > 0 && Array.isArray(value) && value.length > 1;
  const lines = linesOf(edit, first, path, value, !repeatsKey && needsBrackets(value, path, edit.output));
  const removals = others.map(({ at, value }) => {
    const start = lineStart(text, at);
    return { at: start - (text.startsWith('\r\n', start - 2) ? 2 : 1), end: lineEnd(text, value.end), text: '' };
  });
  return [[{ at: lineStart(text, first.at), end: first.value.end, text: lines }, ...removals]];
}

function addKey(edit: IniEdit, sections: readonly IniSection[]): Splice[][] {
  const { text, path, value, output } = edit;
  if (isMap(value)) return [[atEnd(text, iniBlocks(value, path, output).join('\n\n'), true)]];
  const parent = path.slice(0, -1);
  const newSection = atEnd(text, iniBlocks({ [path.at(-1)!]: value }, parent, output).join(''), parent.length > 0);
  // A section whose name clashes with a value lies under its dotted name.
  const inPlace = sections
    .filter((section) => section.path.join('.') === parent.join('.'))
    .map((section) => {
      const last = section.entries.at(-1);
      const model =
        last ?? (parent.length > 0 ? sections.findLast(({ entries }) => entries[0])?.entries[0] : undefined);
      const lines = linesOf(edit, model, path, value, needsBrackets(value, path, output));
      if (last || section.path.length > 0) return afterLine(text, last?.value.end ?? section.at, lines);
      return sections[1] ? aboveHeader(text, sections[1].at, lines) : newSection;
    });
  return [...inPlace.reverse(), newSection].map((splice) => [splice]);
}

function editSections(edit: IniEdit): Iterable<Splice[]> {
  const { text, node, rest, path, value } = edit;
  const sections = edit.output.dialect.sections(quietScan(text));
  const starts = new Set((node.kind === 'list' ? node.items : [node]).map(({ at }) => at));
  const entries =
    node.kind === 'table' ? [] : sections.flatMap(({ entries }) => entries.filter(({ value }) => starts.has(value.at)));
  const isFirstList = Array.isArray(value) && node.kind !== 'list' && !text.includes('[]');
  if (isFirstList && edit.output.dialect.quotes === 'disputed') doubt(edit.output, path, 'write.ini-list');
  if (rest.length === 0) return replace(edit, entries);
  if (node.kind === 'table') return addKey(edit, sections);
  const last = entries.at(-1)!;
  return [[afterLine(text, last.value.end, linesOf(edit, last, path.slice(0, -1), [value], last.isItem))]];
}

export const iniEditor =
  (format: IniFormat): Editor =>
  (edit) =>
    editSections({ ...edit, output: { ...edit.output, dialect: dialectOf(format, edit.output.fileName, edit.text) } });
