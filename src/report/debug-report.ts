// The debug report: every value, where it came from, what it shadows, and each source looked at.
import type { Origin, OriginKind, Problem } from '../../sources/contract/source.js';
import { spell, type Catalog, type Filler } from '../../sources/text/phrase.js';
import { say } from '../messages/load.js';
import { problemText } from './problems.js';
import { escapeControls, placeText, valueText } from './text.js';

/** Why a setting has its value. */
export interface Entry<Value = unknown> {
  readonly path: string;
  /** A secret is `'***'`. */
  readonly value: Value;
  /** Some or all of the value is masked. */
  readonly secret: boolean;
  /** Only in a preflight: it will have a value, which cannot be seen from here. */
  readonly unknown?: true;
  /** Absent if nothing set it. */
  readonly origin?: Origin;
  /** What lower sources gave, highest first. Their placeholders are not expanded. */
  readonly shadowed: readonly { readonly value: unknown; readonly origin: Origin }[];
}

export interface Report {
  readonly command: string;
  readonly entries: readonly Entry[];
  readonly sources: readonly { readonly kind: OriginKind; readonly name: string; readonly found: boolean }[];
  readonly warnings: readonly Problem[];
  /** The keys that the section of a parent of the running command sets in vain. Absent if there are none. */
  readonly unused?: readonly { readonly path: string; readonly origin: Origin }[];
}

/** A longer cell runs past its column, so that one long value does not push all origins off the screen. */
const WIDEST_COLUMN = 44;

/** Rows as lines whose columns are aligned. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [index, { length }] of row.entries())
      widths[index] = Math.max(widths[index] ?? 0, length > WIDEST_COLUMN ? 0 : length);
  }
  return rows.map((row) =>
    row
      .map((cell, index) => cell.padEnd(widths[index]!))
      .join('  ')
      .trimEnd(),
  );
}

/** `shop.yaml:4:13 in section serve via POOL_SIZE`. */
export function originPhrase(origin: Origin): Filler {
  const { kind, section, variables, line } = origin;
  let said: Filler = kind === 'default' ? say('report.default') : placeText(origin);
  if (section && line !== undefined && kind !== 'dotenv') said = say('report.section', { origin: said, section });
  return variables ? say('report.via', { origin: said, variables }) : said;
}

export function entriesText(entries: readonly Entry[], catalog?: Catalog): string {
  const rows = entries.flatMap(({ path, value, unknown, origin, shadowed }) => [
    [
      path === '' ? spell(say('report.top'), catalog) : escapeControls(path),
      unknown ? spell(say('report.unknown'), catalog) : value === undefined ? '' : valueText(value),
      spell(origin ? originPhrase(origin) : unknown ? '' : say('report.not-set'), catalog),
    ],
    ...shadowed.map((lower) => [
      '',
      valueText(lower.value),
      spell(say('report.shadows', { origin: originPhrase(lower.origin) }), catalog),
    ]),
  ]);
  return columns(rows).join('\n');
}

export function reportText({ command, entries, sources, warnings, unused = [] }: Report, catalog?: Catalog): string {
  const word = (...given: Parameters<typeof say>): string => spell(say(...given), catalog);
  const section = (title: string, lines: readonly string[]): string =>
    lines.length === 0 ? '' : `${title}\n${lines.join('\n').replace(/^/gm, '  ')}`;
  const looked = sources.map(({ name, found }) => [
    word(found ? 'report.found' : 'report.not-found'),
    escapeControls(name),
  ]);
  const inVain = unused.map(({ path, origin }) => [escapeControls(path), spell(originPhrase(origin), catalog)]);
  const parts = [
    command && word('report.command', { command }),
    entriesText(entries, catalog),
    section(word('report.unused'), columns(inVain)),
    section(word('report.sources'), columns(looked)),
    section(
      word('report.warnings'),
      warnings.map((warning) => problemText(warning)),
    ),
  ];
  return parts.filter((part) => part !== '').join('\n\n');
}
