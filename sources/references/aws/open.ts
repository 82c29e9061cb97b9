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
import { queueOf, SOCKETS, type Queue } from '../../remote/queue.js';
import { failureAt, outage } from '../../remote/remote-error.js';
import { DEFAULT_TIMEOUT } from '../../remote/request.js';
import { waitFor, type Session } from '../../remote/session.js';
import { refusing, secretsOf, type Open, type Secret } from '../secrets.js';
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
    wanted: 'aws.some-credentials',
    holds: (value) =>
      typeof value === 'function' ||
      (isPlainObject(value) && [value.accessKeyId, value.secretAccessKey].every(TEXT.holds)),
  },
  requestHandler: { wanted: 'aws.a-handler', holds: (value) => typeof value === 'object' && value !== null },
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
async function readWithin(read: Read, place: Place, timeout: number, session: Session): Promise<string> {
  const request = new AbortController();
  try {
    const text = await waitFor(read(place, request.signal), timeout, session);
    if (text === undefined) throw outage(say('remote.timeout', { timeout }));
    return text;
  } catch (error) {
    request.abort();
    throw failureAt(TITLES[place.service], awsErrorOf(error, place));
  }
}

export function opening(options: AwsOptions): Open {
  const { endpoint, interval = DEFAULT_INTERVAL, timeout = DEFAULT_TIMEOUT } = options;
  /** One for each service and region, since a client keeps the credentials that it has found. */
  const clients = new Map<string, { readonly read: Read; readonly queue: Queue }>();

  async function fetch(path: string, session: Session): Promise<Secret> {
    const place = placeOf(path);
    const id = `${place.service} ${place.region}`;
    if (!clients.has(id))
      clients.set(id, { read: SERVICES[place.service](settingsOf(options, place)), queue: queueOf(SOCKETS) });
    const { read, queue } = clients.get(id)!;
    return { text: await queue(session, () => readWithin(read, place, timeout, session)) };
  }

  const secrets = secretsOf({ name: 'aws', interval, fetch });
  return refusing('aws', () => {
    checkOptions(options, RULES);
    if (endpoint) checkTlsIsUsed(options, [new URL(endpoint)]);
    return secrets;
  });
}
