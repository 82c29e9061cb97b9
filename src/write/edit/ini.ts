import type { Scalar } from '../../../sources/contract/tree.js';
import { iniSections } from '../../../sources/formats/ini/ini.js';
import type { IniEntry, IniSection } from '../../../sources/formats/ini/sections.js';
import { lineEnd, lineStart, quietScan } from '../../../sources/formats/scan.js';
import { isLeaf, isMap, type Data, type Leaf, type Path } from '../data.js';
import { iniBlocks, iniKey, iniValue, iniValues } from '../formats/ini.js';
import { insert, type Edit, type Editor, type Splice } from './edit.js';
import { aboveHeader, afterLine, atEnd, hang, indentAt } from './layout.js';

/** What lies between an entry's key and its value, for a new entry to copy. */
function separatorOf(text: string, { at, value }: IniEntry): string {
  const found = /([ \t]?)[ \t]*([=:])[ \t]*$/.exec(text.slice(at, value.at));
  if (!found || value.at === value.end) return ' = ';
  return found[1]! + found[2]! + (/[ \t]$/.test(found[0]) ? ' ' : '');
}

function replaceScalar({ text, path }: Edit, { at: keyAt }: IniEntry, old: Scalar, value: Leaf): Splice[][] {
  const mark = old.value === undefined ? '' : text[old.at]!;
  const forms = [iniValue(value, path)];
  if (typeof value === 'string') {
    const continued = /[\r\n]/.test(text.slice(keyAt, old.end))
      ? indentAt(text, old.end)
      : `${indentAt(text, keyAt)}    `;
    if (mark === '"' || mark === "'") forms.unshift(mark + value + mark);
    else if (value !== '') forms.unshift(hang(value, continued));
  }
  if (old.at === keyAt) return forms.map((form) => [insert(old.end, ` = ${form}`)]);
  if (old.at === old.end) {
    const before = /[ \t][=:]$/.test(text.slice(keyAt, old.at)) ? ' ' : '';
    const after = old.at < lineEnd(text, old.at) ? ' ' : '';
    return forms.map((form) => [insert(old.at, before + form + after)]);
  }
  // Quotes count only on the line of the key.
  const onKeyLine = { at: keyAt + text.slice(keyAt, old.at).trimEnd().length, end: old.end, text: ` ${forms.at(-1)}` };
  return [...forms.map((form) => [{ at: old.at, end: old.end, text: form }]), [onKeyLine]];
}

/** The lines of the last key of `path`, laid out like the entry `model`. */
function linesOf(text: string, model: IniEntry | undefined, path: Path, data: Leaf | Data[], asItems: boolean): string {
  const start = iniKey(path) + (asItems ? '[]' : '');
  const lead = model ? indentAt(text, model.at) + start + separatorOf(text, model) : `${start} = `;
  return iniValues(data, path)
    .map((value) => lead + value)
    .join('\n');
}

function replace(edit: Edit, entries: readonly IniEntry[]): Splice[][] {
  const { text, steps, node, path, value } = edit;
  const [first, ...others] = entries;
  if (!first || isMap(value)) return [];
  if (node.kind === 'scalar' && isLeaf(value)) return replaceScalar(edit, first, node, value);
  if (steps.at(-2)?.node.kind === 'list') return [];

  const repeatsKey = !first.isItem && others.length > 0 && Array.isArray(value) && value.length > 1;
  const lines = linesOf(text, first, path, value, Array.isArray(value) && !repeatsKey);
  const removals = others.map(({ at, value }) => {
    const start = lineStart(text, at);
    return { at: start - (text.startsWith('\r\n', start - 2) ? 2 : 1), end: lineEnd(text, value.end), text: '' };
  });
  return [[{ at: lineStart(text, first.at), end: first.value.end, text: lines }, ...removals]];
}

function addKey({ text, path, value }: Edit, sections: readonly IniSection[]): Splice[][] {
  if (isMap(value)) return [[atEnd(text, iniBlocks(value, path).join('\n\n'), true)]];
  const parent = path.slice(0, -1);
  const newSection = atEnd(text, iniBlocks({ [path.at(-1)!]: value }, parent).join(''), parent.length > 0);
  // A section whose name clashes with a value lies under its dotted name.
  const inPlace = sections
    .filter((section) => section.path.join('.') === parent.join('.'))
    .map((section) => {
      const last = section.entries.at(-1);
      const model =
        last ?? (parent.length > 0 ? sections.findLast(({ entries }) => entries[0])?.entries[0] : undefined);
      const lines = linesOf(text, model, path, value, Array.isArray(value));
      if (last || section.path.length > 0) return afterLine(text, last?.value.end ?? section.at, lines);
      return sections[1] ? aboveHeader(text, sections[1].at, lines) : newSection;
    });
  return [...inPlace.reverse(), newSection].map((splice) => [splice]);
}

export const editIni: Editor = (edit) => {
  const { text, node, rest, path, value } = edit;
  const sections = iniSections(quietScan(text));
  const starts = new Set((node.kind === 'list' ? node.items : [node]).map(({ at }) => at));
  const entries =
    node.kind === 'table' ? [] : sections.flatMap(({ entries }) => entries.filter(({ value }) => starts.has(value.at)));
  if (rest.length === 0) return replace(edit, entries);
  if (node.kind === 'table') return addKey(edit, sections);
  const last = entries.at(-1)!;
  return [[afterLine(text, last.value.end, linesOf(text, last, path.slice(0, -1), [value], last.isItem))]];
};
