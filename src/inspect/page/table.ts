// Settings as rows, and layers as columns.
import type { Origin } from '../../../sources/contract/source.js';
import { originPhrase, type Entry } from '../../report/debug-report.js';
import { escapeControls, placeText, valueText } from '../../report/text.js';
import type { View } from '../view.js';
import type { Columns } from './layers.js';
import { markup, type Markup, type Wording } from './markup.js';

/** Rows come in blocks, which the browser lays out only when they come into sight. */
const BLOCK = 50;
/** With more layers than this, the cells of a row stand beneath each other on any screen. */
const MOST_COLUMNS = 8;
/** With more than this, there is no room to repeat a column's name in its cells. */
const ROOMY = 3;
const LONG = 90;

/** A value on one line, cut if it is long. */
export function brief(value: unknown): string {
  const text = valueText(value);
  return text.length > LONG ? `${text.slice(0, LONG)}…` : text;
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

function valueMarkup(value: unknown): Markup {
  if (value === undefined) return markup``;
  const [whole, cut] = [valueText(value), brief(value)];
  if (whole === cut) return markup`<code>${whole}</code>`;
  return markup`<details><summary><code>${cut}</code></summary><code>${whole}</code></details>`;
}

function wordOfLayer(value: unknown, origin: Origin, wins: boolean, { word, spell }: Wording): Markup {
  const { line } = origin;
  const place = spell(originPhrase(origin));
  const short = line && place.replace(placeText(origin), word('inspect.line', { line }));
  return markup`
    <div class="${wins ? 'wins' : 'lost'} ${origin.kind}" title="${place}">
      <i>${word(wins ? 'inspect.wins' : 'inspect.shadowed')} </i>
      <code>${brief(value)}</code> <small>${breakable(place)}</small>
      ${short && markup`<span class="line">${short}</span>`}
    </div>`;
}

function rowOf(entry: Entry, columns: Columns, badges: Markup, wording: Wording): Markup {
  const { path, value, origin, shadowed } = entry;
  const given = [...(origin ? [{ value, origin }] : []), ...shadowed];
  const cells = columns.all.map((column) =>
    given.flatMap((one, index) =>
      columns.of(one.origin) === column ? wordOfLayer(one.value, one.origin, !!origin && index === 0, wording) : [],
    ),
  );
  return markup`
    <tr${origin?.kind === 'default' && markup` class="by-default"`}>
      <th scope="row">${pathMarkup(path)} ${badges}</th>
      <td class="value">${valueMarkup(value)}</td>
      ${cells.map((cell) => markup`<td>${cell}</td>`)}
    </tr>`;
}

export function tableOf({ entries, history, needsRestart }: View, columns: Columns, wording: Wording): Markup {
  const { word, spell } = wording;
  const latest = history?.findLast((event) => event.event === 'snapshot');
  const marks = [
    ['changed', word('inspect.changed'), new Set(latest?.changes.map(({ path }) => path))],
    ['restart', word('inspect.needs-restart'), new Set(needsRestart)],
  ] as const;

  /** A list changes as one, and so marks all its parts. */
  function badgesOf(path: string): Markup {
    const above = Array.from(path.matchAll(/[.[]|$/g), ({ index }) => path.slice(0, index));
    const fitting = marks.filter(([, , paths]) => above.some((one) => paths.has(one)));
    return markup`${fitting.map(([name, text]) => markup`<span class="badge ${name}">${text}</span>`)}`;
  }

  const rows = entries.map((entry) => rowOf(entry, columns, badgesOf(entry.path), wording));
  const blocks = Array.from({ length: Math.ceil(rows.length / BLOCK) }, (_, at) =>
    rows.slice(at * BLOCK, (at + 1) * BLOCK),
  );
  const heads = [word('inspect.setting'), word('inspect.value'), ...columns.all.map(({ title }) => spell(title))];
  const layout = columns.all.length > MOST_COLUMNS ? 'stacked' : columns.all.length > ROOMY && 'tight';
  return markup`
    <table id="table" data-live aria-labelledby="settings" class="${layout}">
      <thead><tr>${heads.map((head) => markup`<th scope="col">${breakable(head)}</th>`)}</tr></thead>
      ${blocks.map((block) => markup`<tbody>${block}</tbody>`)}
    </table>`;
}
