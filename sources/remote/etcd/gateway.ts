// Calls to etcd's v3 JSON gateway. Bytes are base64, 64-bit numbers are text, and a field that is zero is left out.
import type { IncomingMessage } from 'node:http';
import { attempt } from '../../contract/attempt.js';
import { isPlainObject } from '../../contract/tree.js';
import { say } from '../messages.js';
import type { EtcdOptions } from '../options.js';
import type { ProxyRule } from '../proxy.js';
import { isOutageStatus, RemoteError } from '../remote-error.js';
import { bodyOf, send, tooLarge } from '../request.js';
import type { Session } from '../session.js';
import { EtcdError, isStaleToken } from './etcd-error.js';

export interface KeyValue {
  readonly key: string;
  readonly value?: string;
  readonly mod_revision: string;
}

/** The fields that are read, of the answers to a range, a sign-in and a watch. */
export interface Answer {
  readonly header: { readonly cluster_id?: string; readonly revision?: string };
  readonly kvs?: readonly KeyValue[];
  readonly count?: string;
  readonly token?: string;
  readonly canceled?: boolean;
  readonly cancel_reason?: string;
  readonly compact_revision?: string;
  /** A put has no type. */
  readonly events?: readonly { readonly type?: 'DELETE'; readonly kv: KeyValue }[];
}

/** One reader's standing with a cluster. */
export interface Client {
  readonly options: EtcdOptions;
  readonly proxy: ProxyRule;
  /** The prefix, as a range of keys. */
  readonly range: { readonly key: string; readonly range_end: string };
  /** Bytes that the keys and values may have. */
  readonly limit: number;
  /** Every member takes it. It is empty for a cluster that has authentication turned off. */
  token?: string;
}

export interface Member {
  readonly client: Client;
  /** It ends in a slash. */
  readonly url: URL;
  readonly session: Session;
}

/** Base64 and the fields of each key make an answer larger than the data in it. */
export const wireLimit = ({ limit }: Client): number => limit * 4 + 2 ** 20;

/** Reads a whole answer, or one frame of a stream, where it is wrapped in `result` or `error`. */
export function parseAnswer(text: string, status: number): Answer {
  const parsed = attempt((): unknown => JSON.parse(text));
  const outer = isPlainObject(parsed) ? parsed : {};
  const inner = [outer.result, outer.error].find(isPlainObject) ?? outer;
  if (status === 200 && isPlainObject(inner.header)) return inner as unknown as Answer;
  const code = inner.code ?? inner.grpc_code;
  if (status !== 404 && typeof inner.message === 'string' && typeof code === 'number')
    throw new EtcdError(inner.message, code);
  if (isOutageStatus(status)) throw new RemoteError(say('remote.status', { status }), { isOutage: true });
  throw new RemoteError(say('remote.not-etcd', { status }), {
    hint: status === 404 ? say('remote.gateway-hint') : undefined,
  });
}

export function post({ client, url, session }: Member, method: string, body: object): Promise<IncomingMessage> {
  const { timeout, tls } = client.options;
  const headers = {
    'content-type': 'application/json',
    // Without this, a member that is cut off from its leader keeps a watch open and says nothing.
    'grpc-metadata-hasleader': 'true',
    ...(client.token && { authorization: client.token }),
  };
  const isStream = method === 'watch';
  return send(
    {
      url: new URL(`v3/${method}`, url),
      headers,
      body: JSON.stringify(body),
      timeout,
      tls,
      proxy: client.proxy,
      isStream,
    },
    session,
  );
}

async function call(member: Member, method: string, body: object): Promise<Answer> {
  const response = await post(member, method, body);
  const bytes = await bodyOf(response, wireLimit(member.client));
  if (!bytes) throw tooLarge(member.client.limit);
  return parseAnswer(bytes.toString(), response.statusCode!);
}

async function signIn(member: Member): Promise<void> {
  const { client } = member;
  const { user: name, password } = client.options;
  client.token = undefined;
  try {
    client.token = (await call(member, 'auth/authenticate', { name, password })).token;
  } catch (error) {
    if (!(error instanceof EtcdError && error.reason.includes('authentication is not enabled'))) throw error;
    client.token = '';
  }
}

/** A linearizable read of the prefix. It signs in first if there is no token, and again if the token has expired. */
export async function readRange(member: Member, more: object = {}): Promise<Answer> {
  const { options, range, token } = member.client;
  const read = (): Promise<Answer> => call(member, 'kv/range', { ...range, ...more });
  if (options.user === undefined) return read();
  try {
    if (token !== undefined) return await read();
  } catch (error) {
    if (!isStaleToken(error)) throw error;
  }
  await signIn(member);
  return read();
}
