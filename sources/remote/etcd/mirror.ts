// A copy of the prefix, kept current through one member for as long as that member can be trusted.
import { say } from '../messages.js';
import { outage } from '../remote-error.js';
import { DEFAULT_TIMEOUT, tooLarge } from '../request.js';
import { pause, roughly } from '../session.js';
import { EtcdError } from './etcd-error.js';
import { parseAnswer, post, readRange, wireLimit, type Answer, type Client, type Member } from './gateway.js';
import { entryOf, type Entry } from './keys.js';
import { linesOf } from './lines.js';

const DEFAULT_HEARTBEAT = 10_000;

interface Mirror {
  /** By their keys in base64. */
  readonly entries: Map<string, Entry>;
  readonly cluster: string | undefined;
  revision: bigint;
}

const revisionOf = ({ header }: Answer): bigint => BigInt(header.revision ?? 0);

function contentOf(mirror: Mirror, { limit }: Client): Entry[] {
  const entries = [...mirror.entries.values()];
  const size = entries.reduce((sum, { key, value }) => sum + Buffer.byteLength(key) + Buffer.byteLength(value), 0);
  if (size > limit) throw tooLarge(limit);
  return entries.sort((a, b) => (a.key < b.key ? -1 : 1));
}

/** A put shows as a newer key and a delete in the count, which no filter affects. A restore shows in the header. */
async function isCurrent(member: Member, { entries: { size }, cluster, revision }: Mirror): Promise<boolean> {
  const answer = await readRange(member, { keys_only: true, limit: 1, min_mod_revision: String(revision + 1n) });
  const isSameHistory = answer.header.cluster_id === cluster && revisionOf(answer) >= revision;
  return isSameHistory && !answer.kvs?.length && Number(answer.count ?? 0) === size;
}

/**
 * Rejects once the member stops answering, or holds a change that the watch does not bring. It asks on a connection
 * of its own, because the gateway takes no request on an open watch and etcd's own progress notices are 10 minutes
 * apart. This also finds the delete that a watch misses when it starts at the very revision of a compaction.
 */
async function checkUp(member: Member, mirror: Mirror): Promise<never> {
  const { heartbeat = DEFAULT_HEARTBEAT, timeout = DEFAULT_TIMEOUT } = member.client.options;
  for (;;) {
    await pause(roughly(heartbeat), member.session);
    const { revision } = mirror;
    if (await isCurrent(member, mirror)) continue;
    await pause(timeout, member.session);
    if (mirror.revision === revision) throw outage(say('remote.watch-behind'));
  }
}

/**
 * The entries of the prefix now, then after each transaction. It returns after a compaction, and throws for any other
 * end. `onWatching` is called whenever the member shows that it has taken the watch.
 */
export async function* mirrorPrefix(member: Member, onWatching: () => void): AsyncGenerator<Entry[], void> {
  const { client } = member;
  const first = await readRange(member);
  const entries = new Map(first.kvs?.map((pair) => [pair.key, entryOf(pair)]));
  const mirror: Mirror = { entries, cluster: first.header.cluster_id, revision: revisionOf(first) };
  yield contentOf(mirror, client);

  const create_request = { ...client.range, start_revision: String(mirror.revision + 1n) };
  const response = await post(member, 'watch', { create_request });
  const checks = new AbortController();
  checkUp({ ...member, session: { ...member.session, signal: checks.signal } }, mirror).catch((error: Error) =>
    response.destroy(error),
  );
  try {
    for await (const line of linesOf(response, wireLimit(client), () => tooLarge(client.limit))) {
      const { events = [], canceled, cancel_reason = '', compact_revision } = parseAnswer(line, response.statusCode!);
      if (canceled && !compact_revision) throw new EtcdError(cancel_reason.replace(/.* desc = /, ''));
      onWatching();
      if (canceled) return;
      // A frame may hold several transactions, but never a part of one.
      for (const [index, { type, kv }] of events.entries()) {
        if (type === 'DELETE') entries.delete(kv.key);
        else entries.set(kv.key, entryOf(kv));
        if (events[index + 1]?.kv.mod_revision === kv.mod_revision) continue;
        mirror.revision = BigInt(kv.mod_revision);
        yield contentOf(mirror, client);
      }
    }
    throw outage(say('remote.cut'));
  } finally {
    checks.abort();
  }
}
