// Text that stays text in each format.
import { escapeControls } from '../../report/text.js';

const ENTITIES: Readonly<Record<string, string>> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": '#39' };

const entity = (character: string): string => `&${ENTITIES[character]};`;

/** Text for an HTML element or a quoted attribute. */
export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, entity);

/** Text for one line of Markdown, such as a table cell or a list item. A line end becomes `<br>`. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\`*[\]{}|~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=^|\s)#/gu, '\\$&')
    .replace(/[<>]|&(?=#?\w+;)/g, entity)
    .replace(/^\s*(?:[-+=]|\d+[.)](?=\s|$))/, (start) => `${start.slice(0, -1).trimStart()}\\${start.at(-1)}`)
    .replace(/^(?: {4,}|\s*\t\s*)/, '')
    .replace(/\r\n?|\n/g, '<br>');
}

/** The shortest run of backticks, of at least `least`, that `text` does not hold. */
export const fenceFor = (text: string, least: number): string =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));

/** A Markdown code span. For a table cell, pass `inTable`, since a `|` would end the cell. */
export function markdownCode(text: string, { inTable = false }: { readonly inTable?: boolean } = {}): string {
  const line = escapeControls(text);
  // No spelling of a backslash before a bar is read alike by all renderers, so such a text is not set as code.
  if (inTable && line.includes('\\|')) return escapeMarkdown(line);
  const [fence, pad] = [fenceFor(line, 1), /^[` ]|[` ]$|^$/.test(line) ? ' ' : ''];
  return fence + pad + (inTable ? line.replaceAll('|', '\\|') : line) + pad + fence;
}

const ROFF: Readonly<Record<string, string>> = {
  '\\': '\\e',
  '-': '\\-',
  '"': '\\(dq',
  "'": '\\(aq',
  '`': '\\(ga',
  '~': '\\(ti',
  '^': '\\(ha',
};

/** Text for a man page: in ASCII, with no line that roff would take for a request. */
export function escapeRoff(text: string): string {
  const escape = (character: string): string =>
    ROFF[character] ?? `\\[u${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]`;
  const lines = text.split(/\r?\n/).map((line) => escapeControls(line.replace(/\p{Cs}/gu, '\ufffd')));
  return lines.map((line) => line.replace(/[\\\-"'`~^]|[^ -~]/gu, escape).replace(/^\./, '\\&.')).join('\n');
}
