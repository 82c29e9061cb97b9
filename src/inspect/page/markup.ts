// HTML in which all that is put in stays text, unless it is markup itself.
import { spell, type Catalog, type Filler } from '../../../sources/text/phrase.js';
import { escapeHtml } from '../../generate/docs/escape.js';
import { say } from '../../messages/inspect.js';

export interface Markup {
  readonly html: string;
}

type Part = Markup | string | number | false | null | undefined | readonly Part[];

function htmlOf(part: Part): string {
  if (part === false || part === null || part === undefined) return '';
  if (typeof part !== 'object') return escapeHtml(String(part));
  return 'html' in part ? part.html : part.map(htmlOf).join('');
}

const unindented = new WeakMap<TemplateStringsArray, string[]>();

/** A template tag. Line breaks and indents in the template itself are dropped. */
export function markup(template: TemplateStringsArray, ...parts: Part[]): Markup {
  const texts = unindented.get(template) ?? template.map((text) => text.replace(/\n\s*/g, ''));
  unindented.set(template, texts);
  return { html: texts.reduce((html, text, index) => html + htmlOf(parts[index - 1]) + text) };
}

/** The page's own words, and any phrase, in the program's language. */
export interface Wording {
  word(...given: Parameters<typeof say>): string;
  spell(said: Filler): string;
}

export const wordingOf = (catalog: Catalog): Wording => ({
  word: (...given) => spell(say(...given), catalog),
  spell: (said) => spell(said, catalog),
});
