// Following a remote that tells of no changes, by asking again and again.
import { RemoteError, remoteErrorOf } from './remote-error.js';
import { backoff, pause, roughly, type Session } from './session.js';

export const DEFAULT_INTERVAL = 30_000;

/** The milliseconds until the next request. `outages` counts those just met, in a row. */
export type Pace = (outages: number) => number;

/** About every `interval`, and sooner during an outage. */
export const eagerly = (interval: number, outages: number): number =>
  Math.min(roughly(interval), outages > 0 ? backoff(outages) : Infinity);

/** Each failure, and each content that is not the very one before. A server's `Retry-After` outranks the pace. */
export async function* poll<Content>(
  ask: () => Promise<Content>,
  pace: Pace,
  session: Session,
): AsyncGenerator<Content | RemoteError> {
  let before: Content | RemoteError | undefined;
  let outages = 0;
  for (;;) {
    const outcome = await ask().catch(remoteErrorOf);
    session.signal.throwIfAborted();
    if (outcome !== before) yield outcome;
    before = outcome;
    const { isOutage, retryAfter = 0 } = outcome instanceof RemoteError ? outcome.details : {};
    outages = isOutage ? outages + 1 : 0;
    await pause(Math.max(pace(outages), retryAfter), session);
  }
}
