// Findings and changes as tables for a pull request. All that a user wrote goes into code spans, where it stays text.
import { fenceFor } from '../../generate/docs/escape.js';
import { escapeControls } from '../../report/text.js';
import type { Effect } from '../changes.js';
import type { Findings } from '../findings.js';
import { shown } from './change-list.js';
import { causeOf, noteOf, reachWriter, sections, skippedLine, tablesOf, word } from './words.js';

/** `text` has no line end. In a table, `\|` is a bar inside a code span too. */
function code(text: string | undefined): string {
  if (!text) return '';
  const fence = fenceFor(text, 1);
  const pad = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  // Some renderers take a bar after two backslashes for the end of the cell, so an odd count must stand before it.
  return fence + pad + text.replace(/(\\*)\|/g, '$1$1\\|') + pad + fence;
}

function table([head = [], ...rows]: readonly (readonly string[])[]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

const page = (blocks: readonly string[]): string => `${blocks.join('\n\n')}\n`;

export function findingsMarkdown(findings: Findings): string {
  const reachText = reachWriter(findings);
  const rows = (['problem', 'warning'] as const).flatMap((level) =>
    findings[`${level}s`].map((finding) => [
      word(`preflight.${level}`),
      [finding.message, finding.hint].filter(Boolean).map(code).join('<br>'),
      code(reachText(finding)),
    ]),
  );
  const head = [word('preflight.level'), word('preflight.finding'), word('preflight.where')];
  const isOwnWord = (cell: string): boolean => /^(?:[A-Za-z]+|\d+ [a-z]+|-)$/.test(cell);
  const tables = tablesOf(findings).map((cells) =>
    table(cells.map((row) => row.map((cell) => (isOwnWord(cell) ? cell : code(cell))))),
  );
  return page([
    ...(findings.ok ? [word('preflight.all-well')] : []),
    ...(rows.length > 0 ? [table([head, ...rows])] : []),
    ...(tables.length > 0 ? [...tables, skippedLine(findings)] : []),
  ]);
}

export function effectsMarkdown(effects: readonly Effect[]): string {
  if (effects.length === 0) return page([word('changes.none')]);
  const head = (['setting', 'before', 'after', 'why', 'note'] as const).map((name) => word(`changes.${name}`));
  const value = (side: unknown): string => (side === undefined ? '' : shown(side));
  return page(
    sections(effects).flatMap(([title, effect]) => {
      const changes = effect.changes.map((change) =>
        [
          escapeControls(change.path || '.'),
          value(change.from),
          value(change.to),
          causeOf(change),
          noteOf(change, effect),
        ].map(code),
      );
      const needs = effect.needs.map((need) =>
        [
          escapeControls(need.path ?? ''),
          '',
          word('changes.needed', { name: need.variable }),
          '',
          noteOf(need, effect),
        ].map(code),
      );
      return [`### ${code(title)}`, table([head, ...changes, ...needs])];
    }),
  );
}
