// A copy of the prefix, kept current through one member for as long as that member can be trusted.
import { say } from '../messages.js';
import { outage } from '../remote-error.js';
import { DEFAULT_TIMEOUT, tooLarge } from '../request.js';
import { pause, roughly } from '../session.js';
import { EtcdError } from './etcd-error.js';
import { parseAnswer, post, readRange, wireLimit, type Answer, type KeyValue, type Member } from './gateway.js';
import { entryOf, keysAfter, keysOf, type Change, type Entry, type Keys, type Layout } from './keys.js';
import { eachLine } from './lines.js';

const DEFAULT_HEARTBEAT = 10_000;

interface Mirror {
  /** By their keys in base64. */
  readonly entries: Map<string, Entry>;
  readonly cluster: string | undefined;
  revision: bigint;
  /** The bytes of all keys and values. */
  size: number;
}

const revisionOf = ({ header }: Answer): bigint => BigInt(header.revision ?? 0);

const sizeOf = (entry?: Entry): number => (entry ? Buffer.byteLength(entry.key) + Buffer.byteLength(entry.value) : 0);

function apply(mirror: Mirror, pair: KeyValue, isDeleted: boolean): Change {
  const entry = entryOf(pair);
  mirror.size += (isDeleted ? 0 : sizeOf(entry)) - sizeOf(mirror.entries.get(pair.key));
  if (isDeleted) mirror.entries.delete(pair.key);
  else mirror.entries.set(pair.key, entry);
  return { entry, isDeleted };
}

/** The answer is not kept, since it is several times the size of the keys. */
async function readMirror(member: Member): Promise<Mirror> {
  const answer = await readRange(member);
  const mirror = { entries: new Map(), cluster: answer.header.cluster_id, revision: revisionOf(answer), size: 0 };
  for (const pair of answer.kvs ?? []) apply(mirror, pair, false);
  return mirror;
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
 * Tells the keys of the prefix now, then after each transaction. It resolves after a compaction, and rejects for any
 * other end. `onWatching` is called whenever the member shows that it has taken the watch.
 */
export async function mirrorPrefix(
  member: Member,
  layout: Layout,
  tell: (keys: Keys) => void,
  onWatching: () => void,
): Promise<void> {
  const { client } = member;
  const mirror = await readMirror(member);
  if (mirror.size > client.limit) throw tooLarge(client.limit);
  let keys = keysOf(mirror.entries.values(), layout);
  tell(keys);

  const create_request = { ...client.range, start_revision: String(mirror.revision + 1n) };
  const response = await post(member, 'watch', { create_request });
  let isCompacted = false;

  function takeFrame(line: string): void {
    const { events = [], canceled, cancel_reason = '', compact_revision } = parseAnswer(line, response.statusCode!);
    if (!canceled || compact_revision) onWatching();
    isCompacted = !!canceled && !!compact_revision;
    if (canceled) throw new EtcdError(cancel_reason.replace(/.* desc = /, ''));
    // A frame may hold several transactions, but never a part of one.
    let changes: Change[] = [];
    events.forEach(({ type, kv }, index) => {
      changes.push(apply(mirror, kv, type === 'DELETE'));
      if (events[index + 1]?.kv.mod_revision === kv.mod_revision) return;
      mirror.revision = BigInt(kv.mod_revision);
      if (mirror.size > client.limit) throw tooLarge(client.limit);
      tell((keys = keysAfter(keys, changes, mirror.entries, layout)));
      changes = [];
    });
  }

  const checks = new AbortController();
  checkUp({ ...member, session: { ...member.session, signal: checks.signal } }, mirror).catch((error: Error) =>
    response.destroy(error),
  );
  try {
    await eachLine(response, wireLimit(client), () => tooLarge(client.limit), takeFrame);
    throw outage(say('remote.cut'));
  } catch (error) {
    if (!isCompacted) throw error;
  } finally {
    checks.abort();
  }
}
