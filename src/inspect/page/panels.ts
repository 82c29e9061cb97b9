// The parts of the page around the table.
import type { Problem } from '../../../sources/contract/source.js';
import { say as sayLoad } from '../../messages/load.js';
import { originPhrase } from '../../report/debug-report.js';
import { escapeControls } from '../../report/text.js';
import type { Event } from '../history.js';
import type { View } from '../view.js';
import { markup, type Markup, type Wording } from './markup.js';
import { brief, pathMarkup } from './table.js';

/** How many changes or problems of one event the page lists. */
const LISTED = 12;

export function statusOf({ name, command, revision, fingerprint, error }: View, { word }: Wording): Markup {
  const [good, bad] = revision
    ? (['inspect.good', 'inspect.bad'] as const)
    : (['inspect.loaded', 'inspect.failed'] as const);
  return markup`
    <div id="status" data-live>
      <h1>${name} <span>${command}</span></h1>
      <span role="status" class="state ${error ? 'bad' : 'good'}">${word(error ? bad : good)}</span>
      ${revision && markup`<span class="fact">${word('inspect.revision', { revision })}</span>`}
      ${fingerprint && markup`<span class="fact">${word('inspect.fingerprint')} <code>${fingerprint}</code></span>`}
    </div>`;
}

const problemItem = ({ message, hint }: Problem): Markup =>
  markup`<li><code>${message}</code>${hint && markup` <small>${hint}</small>`}</li>`;

export function noticesOf(
  { error, revision, needsRestart = [], warnings, unused }: View,
  { word, spell }: Wording,
): Markup {
  const rejection =
    error &&
    markup`
      <div class="notice bad" role="alert">
        <strong>${word(revision ? 'inspect.standing' : 'inspect.failure')}</strong>
        <ul>${error.problems.map(problemItem)}</ul>
      </div>`;
  const restart = markup`
    <div class="notice">
      <strong>${word('inspect.restart')}</strong> <code>${escapeControls(needsRestart.join(', '))}</code>
    </div>`;
  const doubts = markup`
    <details class="notice"${warnings.length <= 3 && markup` open`}>
      <summary><strong>${word('inspect.warnings', { count: warnings.length })}</strong></summary>
      <ul>${warnings.map(problemItem)}</ul>
    </details>`;
  const inVain = markup`
    <details class="notice">
      <summary><strong>${spell(sayLoad('report.unused'))}</strong></summary>
      <ul>${unused?.map(({ path, origin }) => markup`<li>${pathMarkup(path)} ${spell(originPhrase(origin))}</li>`)}</ul>
    </details>`;
  const notices = [rejection, needsRestart.length > 0 && restart, warnings.length > 0 && doubts, unused && inVain];
  return markup`<div id="notices" data-live>${notices.map((notice) => markup`<div>${notice}</div>`)}</div>`;
}

function eventOf(event: Event, { word, spell }: Wording): Markup {
  const side = (value: unknown): string => (value === undefined ? spell(sayLoad('report.not-set')) : brief(value));
  const [title, items] =
    event.event === 'rejected'
      ? [word('inspect.rejected'), event.problems.map(({ message }) => markup`<li><code>${message}</code></li>`)]
      : [
          word('inspect.revision', { revision: event.revision }),
          event.changes.map(
            ({ path, from, to }) =>
              markup`<li>${pathMarkup(path)} <code><del>${side(from)}</del> → <ins>${side(to)}</ins></code></li>`,
          ),
        ];
  const count = items.length - LISTED + (event.omitted ?? 0);
  return markup`
    <li class="${event.event}">
      <div><strong>${title}</strong> <time datetime="${event.time}">${event.time}</time></div>
      <ul>${items.slice(0, LISTED)}${count > 0 && markup`<li><small>${word('inspect.more', { count })}</small></li>`}</ul>
    </li>`;
}

export function historyPanel(history: readonly Event[], wording: Wording): Markup {
  return markup`
    <section aria-labelledby="history">
      <h2 id="history">${wording.word('inspect.history')}</h2>
      <ol id="events" data-live tabindex="0" aria-labelledby="history">
        ${history.toReversed().map((event) => eventOf(event, wording))}
      </ol>
    </section>`;
}

export function sourcesPanel({ sources }: View, { word, spell }: Wording): Markup {
  const items = sources.map(
    ({ name, found }) => markup`
      <li class="${found ? 'found' : 'absent'}">
        <code>${escapeControls(name)}</code> <small>${spell(sayLoad(found ? 'report.found' : 'report.not-found'))}</small>
      </li>`,
  );
  return markup`
    <section aria-labelledby="sources">
      <h2 id="sources">${word('inspect.sources')}</h2>
      <ol id="lookups" data-live>${items}</ol>
    </section>`;
}
