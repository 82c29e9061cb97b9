// One HTTP exchange. This is node:http and not fetch, which takes no certificates and cannot let go of the process.
import type { ClientRequest, IncomingMessage, RequestOptions } from 'node:http';
import type { Socket } from 'node:net';
import { builtin } from '../contract/host.js';
import { say as sayLocal } from '../text/messages.js';
import { linkOver, type Link, type Tls } from './connect.js';
import { say } from './messages.js';
import type { ProxyRule } from './proxy.js';
import { outage, RemoteError } from './remote-error.js';
import { after, type Session } from './session.js';
import { basicHeader, hostOf, portOf, webUrl } from './web-url.js';

export const DEFAULT_TIMEOUT = 5000;

export interface Request {
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  /** It makes the request a POST. */
  readonly body?: string;
  /** The answer has no end, so if its status is 200 the time-out covers its head only. */
  readonly isStream?: boolean;
  readonly timeout: number | undefined;
  readonly tls: Tls | undefined;
  readonly proxy: ProxyRule;
}

function optionsOf({ url, headers, body }: Request, proxy: URL | undefined): RequestOptions {
  const isForwarded = proxy && url.protocol === 'http:';
  return {
    method: body === undefined ? 'GET' : 'POST',
    path: (isForwarded ? url.origin : '') + url.pathname + url.search,
    headers: {
      host: url.host,
      'user-agent': 'varve',
      ...(isForwarded && basicHeader('proxy-authorization', proxy)),
      ...headers,
    },
  };
}

/** A `Host` header names the server for TLS too. */
function tlsOf({ tls }: Request, outgoing: ClientRequest): Tls {
  const named = webUrl(`https://${String(outgoing.getHeader('host'))}`);
  return { servername: named && !builtin('net').isIP(hostOf(named)) ? named.hostname : undefined, ...tls };
}

/** Gives the answer once its head has come. The connection is its own, and closes when the body ends or is destroyed. */
export function send(request: Request, session: Session): Promise<IncomingMessage> {
  const { url, timeout = DEFAULT_TIMEOUT } = request;
  const { signal } = session;
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const proxy = request.proxy(url);
    let wire: Socket | undefined;
    let answer: IncomingMessage | undefined;

    /** Node would take a body that has no length as whole, however its connection ended. */
    function end(error: unknown = outage(say('remote.cut'))): void {
      cancelTimeout();
      signal.removeEventListener('abort', abort);
      reject(error);
      if (!answer?.complete) answer?.destroy(error as Error);
      wire?.destroy();
    }
    const abort = (): void => end(signal.reason);

    function createConnection(_: unknown, done: (error: Error | null, socket: Socket) => void): undefined {
      const first = proxy ?? url;
      function use({ socket, endedWell }: Link): void {
        socket.on('error', end).on('end', () => endedWell() || end());
        done(null, socket);
      }
      wire = builtin('net').connect({ host: hostOf(first), port: portOf(first), noDelay: true });
      if (!session.holdsProcess) wire.unref();
      wire.on('error', end).on('connect', () => linkOver(wire!, url, proxy, tlsOf(request, outgoing)).then(use, end));
    }

    const options = { ...optionsOf(request, proxy), createConnection };
    const outgoing = builtin(url.protocol === 'https:' ? 'https' : 'http').request(url, options);
    const cancelTimeout = after(timeout, session, () => end(outage(say('remote.timeout', { timeout }))));
    signal.addEventListener('abort', abort);
    outgoing
      .on('error', end)
      .on('close', () => end())
      .on('response', (response) => {
        if (request.isStream && response.statusCode === 200) cancelTimeout();
        resolve((answer = response));
      })
      .end(request.body);
  });
}

/** The request for the place that an answer redirects to. */
export function redirected(request: Request, location: string): Request {
  const url = webUrl(location, request.url);
  if (!url) throw new RemoteError(say('remote.bad-redirect'));
  if (url.protocol === 'http:' && request.url.protocol === 'https:') throw new RemoteError(say('remote.downgrade'));
  return { ...request, url };
}

export function tooLarge(bytes: number): RemoteError {
  const hint = sayLocal('file.raise-limit', { limit: 'fileSize' });
  return new RemoteError(say('remote.too-large', { bytes }), { code: 'limit', hint });
}

/** The whole body, or nothing as soon as it has grown past `limit`. */
export async function bodyOf(response: IncomingMessage, limit: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length > limit) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
