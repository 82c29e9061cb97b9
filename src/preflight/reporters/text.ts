// Findings and changes for a terminal.
import type { Problem } from '../../../sources/contract/source.js';
import { columns } from '../../report/debug-report.js';
import { ConfigError, errorListing } from '../../report/problems.js';
import type { Effect } from '../changes.js';
import { excerpts, type Findings } from '../findings.js';
import { changeRow } from './change-list.js';
import { causeOf, noteOf, reachWriter, sections, skippedLine, tablesOf, word } from './words.js';

/** Each with a last line that names what it hurts. */
export function withReach(findings: Findings, level: 'problems' | 'warnings'): Problem[] {
  const reachText = reachWriter(findings);
  return findings[level].map((finding) => ({
    ...finding,
    hint: [finding.hint, reachText(finding)].filter(Boolean).join('\n  ') || undefined,
  }));
}

export function errorOf(findings: Findings, program: string): ConfigError | undefined {
  const { ok, problems } = findings;
  if (ok) return undefined;
  const lines = problems.map((problem) => excerpts.get(problem));
  return new ConfigError(problems, errorListing(withReach(findings, 'problems'), program, undefined, lines).message);
}

export function summaryText(findings: Findings): string {
  const tables = tablesOf(findings).map((table) => columns(table).join('\n'));
  return tables.length === 0 ? '' : `${[...tables, skippedLine(findings)].join('\n\n')}\n`;
}

export function effectsText(effects: readonly Effect[]): string {
  const blocks = sections(effects).map(([title, effect]) => {
    const changes = effect.changes.map((change) => [...changeRow(change), causeOf(change), noteOf(change, effect)]);
    const needs = effect.needs.map((need) => [
      `! ${word('changes.needed', { name: need.variable })}`,
      noteOf(need, effect),
    ]);
    return `${[title, ...columns(changes), ...columns(needs)].join('\n  ')}\n`;
  });
  return blocks.join('\n');
}
