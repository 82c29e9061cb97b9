// A misspelt or mistyped option would otherwise fail late, or mean a connection with no password or no TLS.
import { firstUnmet, type Requirement } from '../contract/requirements.js';
import { isPlainObject } from '../contract/tree.js';
import { say, type messages } from './messages.js';
import type { ConnectionOptions, RemoteOptions } from './options.js';
import { proxyUrl } from './proxy.js';
import { RemoteError } from './remote-error.js';
import { baseUrl } from './web-url.js';

export type Rule = Requirement<keyof typeof messages>;

export const TIME: Rule = {
  wanted: 'remote.a-time',
  holds: (value) => typeof value === 'number' && value >= 1 && value <= 2e9,
};

export const TEXT: Rule = { wanted: 'remote.a-text', holds: (value) => typeof value === 'string' && value !== '' };

export const SWITCH: Rule = { wanted: 'remote.a-boolean', holds: (value) => typeof value === 'boolean' };

export const ADDRESS: Rule = { wanted: 'remote.an-address', holds: (value) => baseUrl(value) !== undefined };

const isPem = (value: unknown): boolean =>
  String(value instanceof Uint8Array ? new TextDecoder().decode(value) : value).includes('-----BEGIN ');

export const CONNECTION: Readonly<Record<keyof ConnectionOptions, Rule>> = {
  timeout: TIME,
  proxy: {
    wanted: 'remote.a-proxy',
    holds: (value) => typeof value === 'boolean' || (typeof value === 'string' && proxyUrl(value) !== undefined),
  },
  tls: {
    wanted: 'remote.a-tls',
    holds: (value) =>
      isPlainObject(value) &&
      Object.entries(value).every(([name, pem]) => /^(ca|cert|key)$/.test(name) && (pem === undefined || isPem(pem))),
  },
};

export const REMOTE: Readonly<Record<keyof RemoteOptions, Rule>> = {
  cache: TEXT,
  expand: SWITCH,
  ...CONNECTION,
};

/** Throws a `RemoteError` that names the first bad option. It never quotes a value. */
export function checkOptions(options: object, rules: Readonly<Record<string, Rule>>): void {
  const unmet = firstUnmet(options, rules);
  if (!unmet) return;
  const { name: option, requirement } = unmet;
  if (requirement) throw new RemoteError(say('remote.bad-option', { option, expected: say(requirement.wanted) }));
  const hint = say('remote.known-options', { options: Object.keys(rules) });
  throw new RemoteError(say('remote.unknown-option', { option }), { hint });
}

export function checkTlsIsUsed({ tls }: ConnectionOptions, urls: readonly URL[]): void {
  if (tls && urls.some(({ protocol }) => protocol !== 'https:')) throw new RemoteError(say('remote.tls-unused'));
}
