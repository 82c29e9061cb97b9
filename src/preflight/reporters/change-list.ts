import { MASK } from '../../../sources/text/url-password.js';
import type { Change } from '../../live/index.js';
import { columns } from '../../report/debug-report.js';
import { escapeControls, jsonText, valueText } from '../../report/text.js';
import { INVALID, UNKNOWN } from '../differences.js';

/** Text is in quotes, so that `"1"` and `1` differ. */
export const shown = (value: unknown): string =>
  typeof value === 'string' && ![MASK, UNKNOWN, INVALID].includes(value) ? jsonText(value) : valueText(value);

export function changeRow({ path, from, to }: Change): string[] {
  const name = escapeControls(path || '.');
  if (from === undefined) return [`+ ${name}`, shown(to)];
  return to === undefined ? [`- ${name}`, shown(from)] : [`~ ${name}`, `${shown(from)} → ${shown(to)}`];
}

/** One line for each change: `+` is new, `-` is gone, and `~` has another value. */
export const changeLines = (changes: readonly Change[]): string[] => columns(changes.map(changeRow));
