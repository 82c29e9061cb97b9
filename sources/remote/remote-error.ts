// Why a remote gave no settings, in words that hold no credentials.
import type { Origin, Reading } from '../contract/source.js';
import { errorCode } from '../file/content.js';
import { spell, type Filler, type Phrase } from '../text/phrase.js';
import { say, type messages } from './messages.js';

interface Details {
  /** The remote is down or out of reach, as opposed to refusing this client or answering with something wrong. */
  readonly isOutage?: boolean;
  /** The outage may be that of one path alone. */
  readonly isPartial?: boolean;
  readonly code?: 'unreadable' | 'limit';
  readonly hint?: Phrase;
  /** Milliseconds that the server asked to be left alone for. */
  readonly retryAfter?: number;
}

export class RemoteError extends Error {
  constructor(
    readonly says: Filler,
    readonly details: Details = {},
  ) {
    super(spell(says));
  }
}

export const outage = (says: Filler): RemoteError => new RemoteError(says, { isOutage: true });

/** Whether an HTTP status means "try again later". Gateways give 499 for a call that was cancelled. */
export const isOutageStatus = (status: number): boolean => status >= 499 || status === 408 || status === 429;

const OUTAGES: Readonly<Record<string, keyof typeof messages>> = {
  ECONNREFUSED: 'remote.refused',
  ECONNRESET: 'remote.cut',
  ECONNABORTED: 'remote.cut',
  EPIPE: 'remote.cut',
  ERR_STREAM_PREMATURE_CLOSE: 'remote.cut',
  HPE_INVALID_CHUNK_SIZE: 'remote.cut',
  ENOTFOUND: 'remote.no-host',
  EAI_AGAIN: 'remote.no-host',
  EAI_FAIL: 'remote.no-host',
  EHOSTUNREACH: 'remote.no-route',
  EHOSTDOWN: 'remote.no-route',
  ENETUNREACH: 'remote.no-route',
  ENETDOWN: 'remote.no-route',
  EADDRNOTAVAIL: 'remote.no-route',
  ETIMEDOUT: 'remote.no-route',
};

/** Of a system's error only the code is kept, since its message and fields may hold the request. */
export function remoteErrorOf(error: unknown): RemoteError {
  if (error instanceof RemoteError) return error;
  const code = errorCode(error) ?? (error instanceof Error ? error.name : typeof error);
  if (Object.hasOwn(OUTAGES, code)) return outage(say(OUTAGES[code]!));
  return /^(?!ERR_O?SSL).*(CERT|UNABLE_TO_VERIFY)/.test(code)
    ? new RemoteError(say('remote.untrusted', { code }), { hint: say('remote.untrusted-hint') })
    : new RemoteError(say('remote.network', { code }));
}

/** A failure that says which server it comes from. */
export function failureAt(member: string, error: unknown): RemoteError {
  const { says, details } = remoteErrorOf(error);
  return new RemoteError(say('remote.at-member', { member, cause: says }), details);
}

/** A refusal counts as an outage here, though not for the cache: either way the remote has said nothing new. */
export function readingOfFailure(
  { says, details }: RemoteError,
  origin: Origin,
  hint: Phrase | undefined = details.hint,
): Reading {
  const { code = 'unreadable' } = details;
  return {
    layers: [],
    faults: [{ code, says: say('remote.unreadable', { cause: says }), hint, origin }],
    lookups: [{ ...origin, found: false }],
    isOutage: true,
  };
}
