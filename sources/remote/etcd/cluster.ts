// An etcd cluster as a remote: which member to ask, and when failing over has become an outage.
import { checkOptions, checkTlsIsUsed, REMOTE, TEXT, TIME, type Rule } from '../check-options.js';
import { say } from '../messages.js';
import type { EtcdOptions } from '../options.js';
import { proxyRule } from '../proxy.js';
import type { Connect, Tell } from '../remote.js';
import { failureAt, RemoteError, remoteErrorOf } from '../remote-error.js';
import { DEFAULT_TIMEOUT } from '../request.js';
import { scattered, pause, type Session } from '../session.js';
import { baseUrl } from '../web-url.js';
import { EtcdError } from './etcd-error.js';
import type { Client } from './gateway.js';
import { keysOf, type Entry, type Keys, type Layout } from './keys.js';
import { mirrorPrefix } from './mirror.js';

const RULES: Readonly<Record<keyof EtcdOptions, Rule>> = {
  endpoints: {
    wanted: 'remote.some-endpoints',
    required: true,
    holds: (value) => Array.isArray(value) && value.length > 0 && value.every(baseUrl),
  },
  prefix: { ...TEXT, required: true },
  user: TEXT,
  password: TEXT,
  heartbeat: TIME,
  ...REMOTE,
};

const shuffled = <Item>(items: readonly Item[]): Item[] =>
  items
    .map((item) => ({ item, rank: Math.random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);

/** One failure for all members. It is an outage only if none of them refused this client. */
function combine(urls: readonly URL[], failures: ReadonlyMap<URL, RemoteError>): RemoteError {
  const all = urls.map((url) => failures.get(url)!);
  const causes = urls.map(({ origin }, index) => failureAt(origin, all[index]).says);
  return new RemoteError(causes, (all.find(({ details }) => !details.isOutage) ?? all[0]!).details);
}

/**
 * Each turn with a member starts with a fresh read. That read is linearizable, so values never go back, and it makes
 * a failover, a compaction and a cluster restored from a backup all one case.
 */
async function follow(
  urls: readonly URL[],
  client: Client,
  layout: Layout,
  session: Session,
  tell: Tell<Keys>,
): Promise<never> {
  const { timeout = DEFAULT_TIMEOUT } = client.options;
  const order = shuffled(urls);
  const failures = new Map<URL, RemoteError>();
  let setbacks = 0;
  let troubleSince = performance.now();
  for (let turn = 0; ; turn++) {
    const url = order[turn % order.length]!;
    let watchingSince: number | undefined;
    try {
      await mirrorPrefix({ client, url, session }, layout, tell, () => (watchingSince ??= performance.now()));
    } catch (error) {
      session.signal.throwIfAborted();
      failures.set(url, remoteErrorOf(error));
    }

    const now = performance.now();
    if (watchingSince !== undefined) {
      troubleSince = now;
      if (now - watchingSince > timeout) setbacks = 0;
    } else if (failures.size < urls.length) continue;
    else {
      // A member that is up but cannot serve is most often in an election, which is given the time-out to end.
      const mayRecover = [...failures.values()].some((one) => one instanceof EtcdError && one.details.isOutage);
      if (!mayRecover || now - troubleSince > timeout) {
        // A restored cluster may never answer a token that is newer than its own history.
        client.token = undefined;
        tell(combine(urls, failures));
      }
    }
    failures.clear();
    await pause(scattered(setbacks++), session);
  }
}

export function following(options: EtcdOptions): Connect<Keys | Entry[]> {
  /** By load or watch, each of which has `pipes` of its own. A reload finds there what it can take over. */
  const layouts = new WeakMap<object, Layout>();
  return (name, context) => {
    const { limits } = context;
    checkOptions(options, RULES);
    if (!options.user !== !options.password) throw new RemoteError(say('remote.user-and-password'));
    const urls = options.endpoints.map((endpoint) => baseUrl(endpoint)!);
    checkTlsIsUsed(options, urls);
    const prefix = options.prefix.replace(/\/?$/, '/');
    const base64 = (text: string): string => Buffer.from(text).toString('base64');
    // `0` is the character after the slash.
    const range = { key: base64(prefix), range_end: base64(`${prefix.slice(0, -1)}0`) };
    const proxy = proxyRule(options.proxy, context);
    const layout = layouts.get(context.pipes) ?? { prefix, limits, name, literal: !options.expand, latest: [] };
    layouts.set(context.pipes, layout);
    return {
      addresses: urls.map(({ href }) => `etcd ${href} ${prefix}`),
      follow: (session, tell) => follow(urls, { options, proxy, range, limit: limits.fileSize }, layout, session, tell),
      // A list comes from the cache.
      readingOf: (content) => (Array.isArray(content) ? keysOf(content, layout) : content).reading,
    };
  };
}
