// The parts of the page around the table.
import type { Problem } from '../../../sources/contract/source.js';
import { say as sayLoad } from '../../messages/load.js';
import { originPhrase } from '../../report/debug-report.js';
import { escapeControls } from '../../report/text.js';
import type { Shape } from '../../schema/option-type.js';
import type { Event } from '../history.js';
import type { ResourceView } from '../resources.js';
import { asWritten } from '../shapes.js';
import type { View } from '../view.js';
import { markup, type Markup, type Wording } from './markup.js';
import { lineageOf } from './rows.js';
import { brief, changeMarkup, pathMarkup } from './table.js';

/** How many changes or problems of one event the page lists. */
const LISTED = 12;

const timeOf = (time: string): Markup => markup`<time datetime="${time}">${time}</time>`;

function stateOf({ revision, error, closed }: View): Parameters<Wording['word']>[0] {
  if (!revision) return error ? 'inspect.failed' : 'inspect.loaded';
  return closed ? 'inspect.closed' : error ? 'inspect.bad' : 'inspect.good';
}

/** The bar that stays in sight, so it repeats the first problem. */
export function statusOf(view: View, { word }: Wording): Markup {
  const { name, command, revision, error, closed } = view;
  const [first, ...rest] = error?.problems ?? [];
  const more = rest.length > 0 && ` ${word('inspect.more', { count: rest.length })}`;
  return markup`
    <div id="status" data-live>
      <h1>${name} <span>${command}</span></h1>
      <span id="state" role="status" class="state ${error || closed ? 'bad' : 'good'}">${word(stateOf(view))}</span>
      ${revision && markup`<span class="fact">${word('inspect.revision', { revision })}</span>`}
      ${first && markup`<a class="alarm" href="#notices"><code>${first.message}</code><span>${more}</span></a>`}
    </div>`;
}

const problemItem = ({ message, hint }: Problem): Markup =>
  markup`<li><code>${message}</code>${hint && markup` <small>${hint}</small>`}</li>`;

function rejectionOf({ error, revision, heldBack }: View, { word }: Wording): Markup | null {
  const isHeld = ({ path = '' }: Problem): boolean => lineageOf(path).some((one) => heldBack.includes(one));
  const isAllHeld = heldBack.length > 0 && error?.problems.every(isHeld);
  const held = markup`
    <p><strong>${word('inspect.held-back')}</strong> <code>${escapeControls(heldBack.join(', '))}</code></p>`;
  return (
    error &&
    markup`
      <div class="notice bad" role="alert">
        ${!isAllHeld && markup`<strong>${word(revision ? 'inspect.standing' : 'inspect.failure')}</strong>`}
        ${heldBack.length > 0 && held}
        <ul>${error.problems.map(problemItem)}</ul>
      </div>`
  );
}

function restartOf({ waiting }: View, top: Shape, { word, spell }: Wording): Markup | false {
  const items = waiting.map(({ path, value, origin }) => {
    const next = value === undefined ? spell(sayLoad('report.not-set')) : brief(asWritten(top, path, value));
    const place = origin && markup` <span class="fact">${spell(originPhrase(origin))}</span>`;
    return markup` <span class="waiting">${pathMarkup(path)} → <code><ins>${next}</ins></code>${place}</span>`;
  });
  return items.length > 0 && markup`<div class="notice"><strong>${word('inspect.restart')}</strong>${items}</div>`;
}

/** `top` is the shape of all the values. */
export function noticesOf(view: View, top: Shape, wording: Wording): Markup {
  const [{ warnings, unused }, { word, spell }] = [view, wording];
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
  const notices = [
    rejectionOf(view, wording),
    restartOf(view, top, wording),
    warnings.length > 0 && doubts,
    unused && inVain,
  ];
  return markup`<div id="notices" data-live>${notices.map((notice) => markup`<div>${notice}</div>`)}</div>`;
}

function titleOf(event: Event, { word }: Wording): string {
  if (event.event === 'rejected') return word('inspect.rejected');
  return word(event.event === 'recovered' || event.recovered ? 'inspect.recovered' : 'inspect.revision', {
    revision: event.revision,
  });
}

function itemsOf(event: Event, top: Shape, wording: Wording): Markup[] {
  if (event.event === 'recovered') return [];
  if (event.event === 'rejected') return event.problems.map(({ message }) => markup`<li><code>${message}</code></li>`);
  return event.changes.map(({ path, from, to }) => {
    const change = changeMarkup(asWritten(top, path, from), asWritten(top, path, to), wording);
    return markup`<li>${pathMarkup(path)} ${change}</li>`;
  });
}

export function historyPanel(history: readonly Event[], top: Shape, wording: Wording): Markup {
  const events = history.toReversed().map((event) => {
    const items = itemsOf(event, top, wording);
    const count = Math.max(items.length - LISTED, 0) + (event.omitted ?? 0);
    const more = count > 0 && markup`<li><small>${wording.word('inspect.more', { count })}</small></li>`;
    return markup`
      <li class="${event.event}" data-key="${event.time}">
        <div><strong>${titleOf(event, wording)}</strong> ${timeOf(event.time)}</div>
        <ul>${items.slice(0, LISTED)}${more}</ul>
      </li>`;
  });
  return markup`
    <section aria-labelledby="history">
      <h2 id="history">${wording.word('inspect.history')}</h2>
      <ol id="events" data-live tabindex="0" aria-labelledby="history">${events}</ol>
    </section>`;
}

export function resourcesPanel(resources: readonly ResourceView[], { word }: Wording): Markup {
  const line = (words: string, since: string): Markup => markup`<div><small>${words}</small> ${timeOf(since)}</div>`;
  const items = resources.map(
    ({ name, since, users, draining, lastFailure }) => markup`
      <li data-key="${name}">
        <code>${escapeControls(name)}</code>
        ${line(word('inspect.in-use', { users }), since)}
        ${draining.map((old) => line(word('inspect.draining', { users: old.users }), old.since))}
        ${lastFailure && line(word('inspect.last-failure'), lastFailure.time)}
        ${lastFailure && markup`<small class="note bad">${lastFailure.problem.message}</small>`}
      </li>`,
  );
  const panel = markup`<h2>${word('inspect.resources')}</h2><ol>${items}</ol>`;
  return markup`<section id="resources" data-live>${items.length > 0 && panel}</section>`;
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
