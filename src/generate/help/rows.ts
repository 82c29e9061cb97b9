// Lists of terms and descriptions, in two columns or stacked.
import type { Wording } from '../../messages/generate.js';
import type { Row, Section } from '../model/notes.js';
import type { Look } from './style.js';
import { widthOf, wrap } from './wrap.js';

/** A description needs this many columns beside its term. */
const LEAST_ROOM = 30;
const WIDEST_TERM = 31;
const STACKED_INDENT = 6;

export const indented = (lines: readonly string[], by: number): string[] =>
  lines.map((line) => line && ' '.repeat(by) + line);

/** The description, then each note in brackets. A note moves to the next line whole if it can. */
function bodyOf({ description, notes }: Row, width: number, look: Look, word: Wording): string[] {
  const lines = description ? wrap(description, width) : [];
  let used = lines.length > 0 ? widthOf(lines.at(-1)!) : Infinity;
  for (const note of notes) {
    for (const part of wrap(`[${word(...note)}]`, width)) {
      const fits = used + 1 + widthOf(part) <= width;
      if (fits) lines[lines.length - 1] += ` ${look.note(part)}`;
      else lines.push(look.note(part));
      used = (fits ? used + 1 : 0) + widthOf(part);
    }
  }
  return lines;
}

/** Long flags line up after the short ones. */
function termsOf({ rows }: Section): string[] {
  const hasShort = rows.some(({ term }) => /^-[^-]/.test(term));
  return rows.map(({ term }) => (hasShort && term.startsWith('--') ? `    ${term}` : term));
}

/** Where descriptions start. A term that is too long for that has a line to itself. */
const columnOf = (sections: readonly Section[]): number =>
  sections
    .flatMap(termsOf)
    .map(widthOf)
    .reduce((most, width) => (width > WIDEST_TERM ? most : Math.max(most, width)), 2) + 4;

const listsCommands = ({ rows }: Section): boolean => rows.every(({ command }) => command !== undefined);

/** A block of text for each section. Lists of commands share one column, and all other lists another. */
export function sectionBlocks(sections: readonly Section[], look: Look, word: Wording): string[] {
  const ofCommands = columnOf(sections.filter(listsCommands));
  const ofOthers = columnOf(sections.filter((section) => !listsCommands(section)));

  return sections.map((section) => {
    const column = listsCommands(section) ? ofCommands : ofOthers;
    const stacked = look.stacked ?? look.width - column < LEAST_ROOM;
    const indent = stacked ? STACKED_INDENT : Math.min(column, look.width - 10);
    const terms = termsOf(section);
    const lines = section.rows.flatMap((row, index) => {
      const head = wrap(stacked ? row.term : terms[index]!, look.width - 2);
      const painted = head.map((line) => `  ${line.replace(/\S.*/, (text) => look.term(text))}`);
      const body = indented(bodyOf(row, look.width - indent, look, word), indent);
      const end = 2 + widthOf(head.at(-1)!);
      if (stacked || body.length === 0 || end + 2 > indent) return [...painted, ...body];
      return [...painted.slice(0, -1), painted.at(-1) + body[0]!.slice(end), ...body.slice(1)];
    });
    const intro = section.description ? indented(wrap(section.description, look.width - 2), 2) : [];
    return titled(
      section.title,
      [...intro, ...(intro.length > 0 && lines.length > 0 ? [''] : []), ...lines],
      look,
      word,
    );
  });
}

/** Lines under a heading, or nothing if there are none. */
export function titled(title: string, lines: readonly string[], look: Look, word: Wording): string {
  const heading = wrap(word('help.heading', { title: title.replace(/:$/, '') }), look.width).map(look.heading);
  return lines.length === 0 ? '' : [...heading, ...lines].join('\n');
}
