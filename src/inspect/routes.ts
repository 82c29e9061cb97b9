// What the inspector answers to a request, whichever kind of server asks.
import type { Live } from '../live/live.js';
import { outcomeOf } from '../load/snapshot.js';
import { jsonText } from '../report/text.js';
import { historyOf } from './history.js';
import { metricsOf } from './metrics.js';
import { pageOf, policyOf, type Page } from './page/page.js';
import { resourcesOf } from './resources.js';
import { sha256, viewOf, type View } from './view.js';

export interface Question {
  readonly method: string;
  /** A path or a whole address. */
  readonly url: string;
  header(name: string): string | null | undefined;
}

export interface Answer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | undefined;
}

const HEADERS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff', 'referrer-policy': 'no-referrer' };

const answer = (status: number, type: string, body: string | undefined, more?: Answer['headers']): Answer => ({
  status,
  headers: { ...HEADERS, 'content-type': `${type}; charset=utf-8`, ...more },
  body,
});

const json = (status: number, data: unknown): Answer => answer(status, 'application/json', `${jsonText(data, 2)}\n`);

/**
 * Only the end of a path counts, since some servers take the prefix off and others do not. A prefix with no final slash
 * cannot be told from a mistyped path, so a browser gets the page for both, and a probe or a scraper gets nothing.
 */
function routeOf({ url, header }: Question): string | undefined {
  const path = url.replace(/[?#].*/s, '');
  const [, named] = /\/(json|health|metrics)\/?$/.exec(path) ?? [];
  return named ?? (path === '' || path.endsWith('/') || header('accept')?.includes('text/html') ? 'page' : undefined);
}

export function routesOf(live: Live): (question: Question) => Promise<Answer> {
  const history = historyOf(live);
  /** The view of the latest state that was asked for. Its tag is random, so that it tells nothing. */
  let latest: { of: readonly unknown[]; tag: string; view: Promise<View>; page?: Promise<Page> } | undefined;

  function state(): NonNullable<typeof latest> {
    const { current, error } = live;
    const of = [current, error, history.events, history.closed];
    if (latest?.of.every((part, index) => part === of[index])) return latest;
    const [{ revision, needsRestart }, { closed, events }] = [current, history];
    const view = viewOf(outcomeOf(current)!, { rejection: error, revision, needsRestart, closed, history: events });
    return (latest = { of, view, tag: Math.random().toString(36).slice(2) });
  }

  async function page({ header }: Question): Promise<Answer> {
    const [now, { current }, resources] = [state(), live, resourcesOf(live)];
    const etag = `"${now.tag}${await sha256(jsonText(resources))}"`;
    // A proxy that compresses makes the tag a weak one.
    if (header('if-none-match')?.includes(etag)) return answer(304, 'text/html', undefined, { etag });
    const changed = (): string[] => current.changes.map(({ path }) => path);
    const pageWith = await (now.page ??= now.view.then((view) => pageOf(view, outcomeOf(current)!, changed())));
    const policy = `${await policyOf()}; frame-ancestors 'none'`;
    return answer(200, 'text/html', pageWith(resources), { etag, 'content-security-policy': policy });
  }

  async function get(question: Question): Promise<Answer> {
    switch (routeOf(question)) {
      case 'page':
        return page(question);
      case 'json':
        return json(200, { ...(await state().view), resources: resourcesOf(live) });
      case 'health':
        return json(live.error ? 503 : 200, {
          status: live.error ? 'rejected' : 'ok',
          revision: live.current.revision,
        });
      case 'metrics':
        return answer(200, 'text/plain; version=0.0.4', await metricsOf(live, history));
      default:
        return answer(404, 'text/plain', 'The paths are /, /json, /health and /metrics.\n');
    }
  }

  return async (question) => {
    const { method } = question;
    if (method !== 'GET' && method !== 'HEAD') return answer(405, 'text/plain', '', { allow: 'GET, HEAD' });
    // What was thrown comes from a value of the program's own, and may quote it.
    const whole = await get(question).catch(() => answer(500, 'text/plain', 'A value cannot be written as JSON.\n'));
    return method === 'HEAD' ? { ...whole, body: undefined } : whole;
  };
}
