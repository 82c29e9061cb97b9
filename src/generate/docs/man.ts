// The manual as a man page.
import type { Wording } from '../../messages/generate.js';
import type { ProgramDoc } from '../model/program-doc.js';
import { paragraphs, referenceOf, setInline, under, usageOf, type Block, type Inline, type Item } from './blocks.js';
import { escapeRoff } from './escape.js';
import { closingSections, commandSections } from './manual.js';

/** A man page must have a date, and the clock would make each build differ. */
const NO_DATE = '1970-01-01';

const bold = (text: string): string => `\\fB${escapeRoff(text)}\\fR`;
const quoted = (text: string): string => `"${escapeRoff(text.replace(/\s+/g, ' ').trim())}"`;

/** Escaped text in lines of at most 78 characters, as mandoc's style has them. */
const folded = (text: string): string[] =>
  Array.from(text.matchAll(/\S.{0,75}(?= |$)|\S+/g), ([line]) => line.trimEnd().replace(/^\./, '\\&.'));

function inline(text: Inline): string[] {
  const lines = setInline(text, escapeRoff, bold).split('\n').map(folded);
  return lines.filter((parts) => parts.length > 0).flatMap((parts, index) => (index > 0 ? ['.br', ...parts] : parts));
}

function itemLines({ term, description, notes }: Item): string[] {
  const said = [description, notes.map(([, text]) => `[${text}]`).join(' ')].filter(Boolean).join('\n');
  // The term must stay on one line of the source, so its spaces are made unbreakable where it is long.
  const tag = bold(term).length > 78 ? bold(term).replaceAll(' ', '\\~') : bold(term);
  return ['.TP', tag, ...inline(said)];
}

function linesOf(block: Block, afterHeading: boolean): string[] {
  const paragraph = afterHeading ? [] : ['.PP'];
  switch (block.kind) {
    case 'heading':
      return [block.level === 2 ? `.SH ${quoted(block.text.toUpperCase())}` : `.SS ${quoted(block.text)}`];
    case 'text':
      return [...paragraph, ...inline(block.text)];
    case 'code':
      return [
        ...paragraph,
        '.nf',
        ...escapeRoff(block.text)
          .split('\n')
          .map((line) => line || '\\&'),
        '.fi',
      ];
    case 'list':
      return block.items.flatMap((item) => ['.IP \\(bu 2', ...inline(item)]);
    case 'items':
      return block.items.flatMap(itemLines);
  }
}

interface Page {
  readonly date?: string;
  readonly section?: number | string;
}

export function man(program: ProgramDoc, word: Wording, { date = program.build?.date, section = 1 }: Page): string {
  const { name, version, description, commands } = program;
  const root = commands[0]!;
  const summary = description?.split('\n\n')[0]!.replace(/\s+/g, ' ') || word('docs.summary', { name });
  const blocks = [
    ...under(2, word('docs.name'), paragraphs(`${name} - ${summary}`)),
    ...under(2, word('docs.synopsis'), [usageOf(root)]),
    ...under(2, word('docs.description'), [...paragraphs(root.header), ...paragraphs(description)]),
    ...referenceOf(root, program, word, 2),
    ...commandSections(program, word),
    ...closingSections(program, word),
  ];
  const day = /^\d{4}-\d\d-\d\d/.exec(date ?? '')?.[0] ?? NO_DATE;
  const title = `.TH ${quoted(name.toUpperCase())} ${section} ${day} ${quoted(`${name} ${version ?? ''}`)}`;
  const lines = blocks.flatMap((block, index) => linesOf(block, blocks[index - 1]?.kind === 'heading'));
  // Without `.nh` and `.ad l`, groff would hyphenate flags and stretch the gaps between them.
  return `${[title, '.nh', '.ad l', ...lines].join('\n')}\n`;
}
