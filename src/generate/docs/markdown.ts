// The manual as Markdown.
import type { Wording } from '../../messages/generate.js';
import type { ProgramDoc } from '../model/program-doc.js';
import { setInline, type Block, type Inline, type Item } from './blocks.js';
import { escapeMarkdown, fenceFor, markdownCode } from './escape.js';
import { manualOf } from './manual.js';

/** How options are set out. */
export type Layout = 'list' | 'table';

export interface MarkdownStyle {
  readonly layout?: Layout;
  /** Headings become bold lines, and nothing links to them. */
  readonly flat?: boolean;
}

const inline = (text: Inline, inTable = false): string =>
  setInline(text, escapeMarkdown, (part) => markdownCode(part, { inTable }));

function termOf({ term, target }: Item, { layout, flat }: MarkdownStyle): string {
  const text = markdownCode(term, { inTable: layout === 'table' });
  return target === undefined || flat ? text : `[${text}](#${target})`;
}

function list(items: readonly Item[], style: MarkdownStyle): string {
  const lines = items.flatMap((item) => [
    `- ${termOf(item, style)}${item.description ? `: ${inline(item.description)}` : ''}`,
    ...item.notes.map(([, text]) => `  - ${inline(text)}`),
  ]);
  return lines.join('\n');
}

function table(label: string, items: readonly Item[], word: Wording): string {
  const heads = [label, word('docs.type'), word('docs.default'), word('docs.variable'), word('docs.description')];
  const rows = items.map((item) => {
    const { cells, description } = item;
    const notes = item.notes.filter(([id]) => !cells || !['note.type', 'note.default', 'note.variables'].includes(id));
    const said = [description, notes.map(([, text]) => text).join('; ')].filter(Boolean).join('\n');
    const texts = [cells?.type, cells?.default, cells?.variables, said].map((text = '') => inline(text, true));
    return [termOf(item, { layout: 'table' }), ...texts];
  });
  const line = (cells: readonly string[]): string =>
    `| ${cells.filter((_, column) => rows.some((row) => row[column])).join(' | ')} |`;
  return [heads.map(escapeMarkdown), heads.map(() => '---'), ...rows].map(line).join('\n');
}

export function markdownOf(blocks: readonly Block[], word: Wording, style: MarkdownStyle = {}): string {
  function set(block: Block): string {
    switch (block.kind) {
      case 'heading':
        return style.flat ? `**${inline(block.text.trim())}**` : `${'#'.repeat(block.level)} ${inline(block.text)}`;
      case 'text':
        return inline(block.text);
      case 'code':
        return `${fenceFor(block.text, 3)}text\n${block.text}\n${fenceFor(block.text, 3)}`;
      case 'list':
        return block.items.map((item) => `- ${inline(item)}`).join('\n');
      case 'items':
        return style.layout === 'table' ? table(block.label, block.items, word) : list(block.items, style);
    }
  }
  return `${blocks.map(set).join('\n\n')}\n`;
}

export const markdown = (program: ProgramDoc, word: Wording, layout?: Layout): string =>
  `# ${escapeMarkdown(program.name)}\n\n${markdownOf(manualOf(program, word), word, { layout })}`;
