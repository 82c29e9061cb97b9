import type { IncomingMessage } from 'node:http';

/** A slip on the server should not stop reloads for good. */
const LONGEST = 3_600_000;

/** Every date in HTTP is in GMT, though the oldest form does not say so. */
const timeOf = (date = ''): number => Date.parse(date.endsWith('GMT') ? date : `${date} GMT`);

/** The milliseconds that `Retry-After` asks for. A date counts by the server's own clock. */
export function retryAfterOf({ headers }: Pick<IncomingMessage, 'headers'>): number | undefined {
  const given = headers['retry-after'];
  if (given === undefined) return undefined;
  const wait = /^\d+$/.test(given) ? Number(given) * 1000 : timeOf(given) - (timeOf(headers.date) || Date.now());
  return wait > 0 ? Math.min(wait, LONGEST) : undefined;
}
