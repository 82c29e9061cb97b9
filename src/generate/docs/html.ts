// The manual as one HTML file with an index. It has no script, and loads nothing.
import type { Wording } from '../../messages/generate.js';
import type { ProgramDoc } from '../model/program-doc.js';
import { anchorsOf, setInline, type Block, type Inline, type Item } from './blocks.js';
import { escapeHtml } from './escape.js';
import { STYLE } from './html-style.js';
import { closingSections, manualOf } from './manual.js';

const code = (text: string): string => `<code>${escapeHtml(text)}</code>`;
const link = (address: string, content: string, more = ''): string =>
  `<a href="${escapeHtml(address)}"${more}>${content}</a>`;

/** Text in which web addresses are links. */
const linked = (text: string): string =>
  text
    .split(/(https?:\/\/[^\s<>"]*[^\s<>".,;:!?')\]])/)
    .map((part, index) => (index % 2 === 0 ? escapeHtml(part) : link(part, escapeHtml(part))))
    .join('');

const inline = (text: Inline): string => setInline(text, linked, code);

function itemOf({ term, target, description = '', notes }: Item): string {
  const tags = notes.map(([id, text]) => `<li class="${id.replace('note.', '')}">${inline(text)}</li>`);
  const name = target === undefined ? code(term) : link(`#${target}`, code(term));
  return `<div><dt>${name}</dt><dd>${inline(description)}${tags.length > 0 ? `<ul>${tags.join('')}</ul>` : ''}</dd></div>`;
}

function set(block: Block): string {
  switch (block.kind) {
    case 'heading': {
      const { level, text, id } = block;
      if (id === undefined) return `<h${level}>${escapeHtml(text)}</h${level}>`;
      return `<h${level} id="${escapeHtml(id)}">${link(`#${id}`, escapeHtml(text))}</h${level}>`;
    }
    case 'text':
      return `<p>${inline(block.text)}</p>`;
    case 'code':
      return `<pre>${code(block.text)}</pre>`;
    case 'list':
      return `<ul>${block.items.map((item) => `<li>${inline(item)}</li>`).join('')}</ul>`;
    case 'items': {
      const isShort = block.items.every(({ term }) => /^\d+$/.test(term));
      return [isShort ? '<dl class="short">' : '<dl>', ...block.items.map(itemOf), '</dl>'].join('\n');
    }
  }
}

function indexOf(program: ProgramDoc, word: Wording): string {
  const anchors = anchorsOf(program);
  const commands = program.commands.map(({ path, title }) => {
    const depth = path === '' ? 0 : path.split(' ').length;
    return link(`#${anchors.get(path)}`, escapeHtml(path || title), ` style="--depth: ${depth}"`);
  });
  const closing = closingSections(program, word).flatMap((block) =>
    block.kind === 'heading' ? link(`#${block.id}`, escapeHtml(block.text)) : [],
  );
  const lists = [commands, closing].map((links) => `<ul>\n${links.map((one) => `<li>${one}</li>\n`).join('')}</ul>`);
  return `<nav>\n<strong>${escapeHtml(word('docs.contents'))}</strong>\n${lists.join('\n')}\n</nav>`;
}

export function html(program: ProgramDoc, word: Wording): string {
  const { name, version, language } = program;
  const small = version === undefined ? '' : ` <small>${escapeHtml(version)}</small>`;
  return `<!doctype html>
<html lang="${escapeHtml(language)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(name)}</title>
<style>${STYLE}</style>
</head>
<body>
${indexOf(program, word)}
<main>
<h1 id="${escapeHtml(anchorsOf(program).get('')!)}">${escapeHtml(name)}${small}</h1>
${manualOf(program, word).map(set).join('\n')}
</main>
</body>
</html>
`;
}
