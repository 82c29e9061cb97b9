// Following secrets and parameters in AWS.
import { isPlainObject } from '../../contract/tree.js';
import {
  ADDRESS,
  checkOptions,
  checkTlsIsUsed,
  CONNECTION,
  TEXT,
  TIME,
  type Rule,
} from '../../remote/check-options.js';
import { say } from '../../remote/messages.js';
import { eagerly, poll } from '../../remote/poll.js';
import { failureAt, outage } from '../../remote/remote-error.js';
import { DEFAULT_TIMEOUT } from '../../remote/request.js';
import { waitFor, type Session } from '../../remote/session.js';
import type { Open } from '../remote-store.js';
import { awsErrorOf } from './aws-error.js';
import type { AwsOptions } from './options.js';
import { placeOf, SERVICES, type Place, type Read } from './services.js';

/** Longer than that of other remotes, since AWS charges for each call. */
const DEFAULT_INTERVAL = 60_000;

const TITLES = { secretsmanager: 'Secrets Manager', ssm: 'Parameter Store' };

const RULES: Readonly<Record<keyof AwsOptions, Rule>> = {
  region: TEXT,
  endpoint: ADDRESS,
  profile: TEXT,
  credentials: {
    expected: 'aws.some-credentials',
    holds: (value) =>
      typeof value === 'function' ||
      (isPlainObject(value) && [value.accessKeyId, value.secretAccessKey].every(TEXT.holds)),
  },
  requestHandler: { expected: 'aws.a-handler', holds: (value) => typeof value === 'object' && value !== null },
  interval: TIME,
  timeout: TIME,
  tls: CONNECTION.tls,
};

function settingsOf(options: AwsOptions, { region = options.region }: Place): object {
  const { endpoint, profile, credentials, tls } = options;
  // No connection outlives its request, so there is nothing to close.
  const { requestHandler = { httpAgent: { keepAlive: false }, httpsAgent: { ...tls, keepAlive: false } } } = options;
  // The SDK writes to the object of keys that it is given.
  const all = {
    region,
    endpoint,
    profile,
    requestHandler,
    credentials: isPlainObject(credentials) ? { ...credentials } : credentials,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

/** The time-out covers the SDK's own retries, and its search for credentials. */
async function readWithin(read: Read, { service, name }: Place, timeout: number, session: Session): Promise<string> {
  const request = new AbortController();
  try {
    const text = await waitFor(read(name, request.signal), timeout, session);
    if (text === undefined) throw outage(say('remote.timeout', { timeout }));
    return text;
  } catch (error) {
    request.abort();
    throw failureAt(TITLES[service], awsErrorOf(error));
  }
}

export function opening(options: AwsOptions): Open {
  /** One for each service and region, since a client keeps the credentials that it has found. */
  const clients = new Map<string, Read>();
  function clientFor(place: Place): Read {
    const id = `${place.service} ${place.region}`;
    if (!clients.has(id)) clients.set(id, SERVICES[place.service](settingsOf(options, place)));
    return clients.get(id)!;
  }

  return (path) => {
    checkOptions(options, RULES);
    const { endpoint, interval = DEFAULT_INTERVAL, timeout = DEFAULT_TIMEOUT } = options;
    if (endpoint) checkTlsIsUsed(options, [new URL(endpoint)]);
    const place = placeOf(path);
    const pace = (outages: number): number => eagerly(interval, outages);
    return (session) => poll(async () => readWithin(clientFor(place), place, timeout, session), pace, session);
  };
}
