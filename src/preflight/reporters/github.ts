// Findings and changes as workflow commands, which GitHub Actions shows at their lines in a pull request.
import type { Origin } from '../../../sources/contract/source.js';
import type { Effect } from '../changes.js';
import type { Findings } from '../findings.js';
import { nameFromRoot, type Repository } from '../repository.js';
import { changeRow } from './change-list.js';
import { causeOf, noteOf, reachWriter, sections, word } from './words.js';

const percent = (sign: string): string => `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;

/** Text for the log, in which the runner would take `::` at the start of a line, and `##[` anywhere, for a command. */
export const inert = (text: string): string => text.replace(/^(\s*)::/gm, '$1\\::').replaceAll('##[', '##\\[');

/** The file of an origin as GitHub names it, if it is one of the repository's. */
function fileOf(origin: Origin | undefined, repository: Repository): string | undefined {
  const isFile = origin && (origin.line !== undefined || origin.kind === 'file' || origin.kind === 'dotenv');
  return isFile && origin.name !== 'stdin' ? nameFromRoot(repository, origin.name) : undefined;
}

function annotation(level: string, lines: readonly (string | undefined)[], file?: string, origin?: Origin): string {
  const fields = Object.entries(file ? { file, line: origin?.line, col: origin?.column } : {})
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, percent)}`);
  const message = lines
    .filter(Boolean)
    .join('\n')
    .replace(/[%\r\n]/g, percent);
  return `::${[level, fields.join()].filter(Boolean).join(' ')}::${message}\n`;
}

export function findingAnnotations(findings: Findings, repository: Repository): string {
  const reachText = reachWriter(findings);
  const lines = (['problems', 'warnings'] as const).flatMap((level) =>
    findings[level].map((finding) => {
      const { message, hint, origin } = finding;
      const file = fileOf(origin, repository);
      // The log shows an annotation without its file, so the message keeps its place.
      const text = [message, hint, reachText(finding)];
      return annotation(level === 'problems' ? 'error' : 'warning', text, file, origin);
    }),
  );
  return lines.join('');
}

export function effectAnnotations(effects: readonly Effect[], repository: Repository): string {
  const lines = sections(effects).flatMap(([title, effect]) => [
    ...effect.changes.map((change) => {
      const text = [`${title}: ${changeRow(change).join('  ')}`, causeOf(change), noteOf(change, effect)];
      return annotation('notice', text, fileOf(change.origin, repository), change.origin);
    }),
    ...effect.needs.map((need) =>
      annotation('warning', [`${title}: ${word('changes.needed', { name: need.variable })}`, noteOf(need, effect)]),
    ),
  ]);
  return lines.join('');
}
