// Settings as rows, and layers as columns.
import type { Origin } from '../../../sources/contract/source.js';
import { say as sayLoad } from '../../messages/load.js';
import { originPhrase } from '../../report/debug-report.js';
import { escapeControls, jsonText, placeText, valueText } from '../../report/text.js';
import { excerpt } from '../excerpt.js';
import type { Columns } from './layers.js';
import { markup, type Markup, type Wording } from './markup.js';
import type { Row } from './rows.js';

/** Rows come in blocks. Of a table with many, the browser lays out only those that come into sight. */
const [BLOCK, MANY_BLOCKS] = [50, 20];
/** With more layers than this, the cells of a row stand beneath each other on any screen. */
const MOST_COLUMNS = 8;
/** With more than this, there is no room to repeat a column's name in its cells. */
const ROOMY = 3;
const LONG = 90;

const BADGES = {
  changed: 'inspect.changed',
  restart: 'inspect.needs-restart',
  rejected: 'inspect.refused',
  'held-back': 'inspect.held',
} as const;

/** A value on one line. A long one is cut, to the part in which it differs from `other`. */
export const brief = (value: unknown, other?: unknown): string =>
  excerpt(valueText(value), LONG, other === undefined ? '' : valueText(other));

/** A value and what replaces it. */
export function changeMarkup(from: unknown, to: unknown, { spell }: Wording): Markup {
  // The text `1` and the number print alike.
  const [old, now] =
    typeof from !== typeof to && from !== undefined && to !== undefined && valueText(from) === valueText(to)
      ? [jsonText(from), jsonText(to)]
      : [from, to];
  const side = (value: unknown, other: unknown): string =>
    value === undefined ? spell(sayLoad('report.not-set')) : brief(value, other);
  return markup`<code><del>${side(old, now)}</del> → <ins>${side(now, old)}</ins></code>`;
}

/** A name that may break after its dots, slashes and underscores. */
const breakable = (name: string): Markup => ({ html: markup`${name}`.html.replace(/(?<=\w[._/])(?=\w)/g, '<wbr>') });

/** A path that may break after its dots, with all but its last key in a softer colour. */
export function pathMarkup(path: string): Markup {
  const text = escapeControls(path || '.');
  const last = text.lastIndexOf('.', text.length - 2) + 1;
  const group = last > 0 && markup`<span class="group">${breakable(text.slice(0, last))}</span><wbr>`;
  return markup`<code title="${text}">${group}${text.slice(last)}</code>`;
}

function valueMarkup(value: unknown, { spell }: Wording): Markup {
  if (value === undefined) return markup`<small class="unset">${spell(sayLoad('report.not-set'))}</small>`;
  const [whole, cut] = [valueText(value), brief(value)];
  if (whole === cut) return markup`<code>${whole}</code>`;
  return markup`<details><summary><code>${cut}</code></summary><code>${whole}</code></details>`;
}

function wordOfLayer(text: string, origin: Origin, wins: boolean, { word, spell }: Wording): Markup {
  const { line } = origin;
  const place = spell(originPhrase(origin));
  const short = line && place.replace(placeText(origin), word('inspect.line', { line }));
  return markup`
    <div class="${wins ? 'wins' : 'lost'} ${origin.kind}" title="${place}">
      <i>${word(wins ? 'inspect.wins' : 'inspect.shadowed')} </i>
      <code>${text}</code> <small>${breakable(place)}</small>
      ${short && markup`<span class="line">${short}</span>`}
    </div>`;
}

/** What stands under a row's cells: why a change was refused, or what waits for a restart. */
function notesOf({ value, problems, waiting }: Row, { word, spell }: Wording): Markup {
  const next =
    waiting && (waiting.value === undefined ? spell(sayLoad('report.not-set')) : brief(waiting.value, value));
  return markup`
    ${problems.map(({ message }) => markup`<small class="note bad">${message}</small>`)}
    ${waiting && markup`<small class="note">${word('inspect.waiting')} <code>${next}</code></small>`}`;
}

function rowOf(row: Row, columns: Columns, wording: Wording): Markup {
  const { path, value, origin, shadowed, marks } = row;
  const given = [
    ...(origin ? [{ origin, wins: true, text: brief(value, shadowed[0]?.value) }] : []),
    ...shadowed.map((lower) => ({ origin: lower.origin, wins: false, text: brief(lower.value, value) })),
  ];
  const cells = columns.all.map((column) =>
    given
      .filter((one) => columns.of(one.origin) === column)
      .map((one) => wordOfLayer(one.text, one.origin, one.wins, wording)),
  );
  const badges = marks.map((mark) => markup`<span class="badge ${mark}">${wording.word(BADGES[mark])}</span>`);
  const isPlain = row.isDefault && !marks.some((mark) => mark !== 'changed');
  const classes = [isPlain && 'by-default', row.problems.length > 0 && 'faulty'].filter(Boolean).join(' ');
  return markup`
    <tr data-key="${path}" data-names="${row.names.join(' ')}" class="${classes}">
      <th scope="row">${pathMarkup(path)} ${badges}</th>
      <td class="value">${valueMarkup(value, wording)}</td>
      ${cells.map((cell) => markup`<td>${cell}</td>`)}
      ${(row.problems.length > 0 || row.waiting) && markup`<td class="notes">${notesOf(row, wording)}</td>`}
    </tr>`;
}

/** `prefixes` are what the program's variables start with. */
export function tableOf(rows: readonly Row[], columns: Columns, prefixes: readonly string[], wording: Wording): Markup {
  const { word, spell } = wording;
  const blocks = Array.from({ length: Math.ceil(rows.length / BLOCK) || 1 }, (_, at) =>
    rows.slice(at * BLOCK, (at + 1) * BLOCK).map((row) => rowOf(row, columns, wording)),
  );
  const heads = [word('inspect.setting'), word('inspect.value'), ...columns.all.map(({ title }) => spell(title))];
  const layout = columns.all.length > MOST_COLUMNS ? 'stacked' : columns.all.length > ROOMY && 'tight';
  const classes = [layout, blocks.length > MANY_BLOCKS && 'long'].filter(Boolean).join(' ');
  return markup`
    <table id="table" aria-labelledby="settings" class="${classes}" data-prefixes="${prefixes.join(' ')}">
      <thead><tr>${heads.map((head) => markup`<th scope="col">${breakable(head)}</th>`)}</tr></thead>
      ${blocks.map((block) => markup`<tbody>${block}</tbody>`)}
    </table>`;
}
