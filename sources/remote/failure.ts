// Why a remote gave no settings, in words that hold no credentials.
import { errorCode } from '../file/read-bytes.js';
import { spell, type Filler, type Phrase } from '../phrase.js';
import { say, type words } from './words.js';

interface Details {
  /** The remote is down or out of reach, as opposed to refusing this client or answering with something wrong. */
  readonly isOutage?: boolean;
  readonly code?: 'unreadable' | 'limit';
  readonly hint?: Phrase;
}

export class Failure extends Error {
  constructor(
    readonly says: Filler,
    readonly details: Details = {},
  ) {
    super(spell(says));
  }
}

export const outage = (says: Filler): Failure => new Failure(says, { isOutage: true });

/** Whether an HTTP status means "try again later". */
export const isOutageStatus = (status: number): boolean => status >= 500 || status === 408 || status === 429;

const OUTAGES: Readonly<Record<string, keyof typeof words>> = {
  ECONNREFUSED: 'remote.refused',
  ECONNRESET: 'remote.cut',
  ECONNABORTED: 'remote.cut',
  EPIPE: 'remote.cut',
  ERR_STREAM_PREMATURE_CLOSE: 'remote.cut',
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
export function failureOf(error: unknown): Failure {
  if (error instanceof Failure) return error;
  const code = errorCode(error) ?? (error instanceof Error ? error.name : typeof error);
  if (Object.hasOwn(OUTAGES, code)) return outage(say(OUTAGES[code]!));
  return /^(?!ERR_O?SSL).*(CERT|UNABLE_TO_VERIFY)/.test(code)
    ? new Failure(say('remote.untrusted', { code }), { hint: say('remote.untrusted-hint') })
    : new Failure(say('remote.network', { code }));
}
