// One HTTP exchange. This is node:http and not fetch, which takes no certificates and cannot let go of the process.
import type { IncomingMessage } from 'node:http';
import type { RequestOptions } from 'node:https';
import { builtin } from '../contract/host.js';
import { say as sayLocal } from '../text/messages.js';
import { say } from './messages.js';
import type { RemoteOptions } from './options.js';
import { outage, RemoteError } from './remote-error.js';
import { after, type Session } from './session.js';

export const DEFAULT_TIMEOUT = 5000;

export interface Request extends Pick<RemoteOptions, 'timeout' | 'tls'> {
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  /** It makes the request a POST. */
  readonly body?: string;
  /** The answer has no end, so if its status is 200 the time-out covers its head only. */
  readonly isStream?: boolean;
}

/** Gives the answer once its head has come. The connection is its own, and closes when the body ends or is destroyed. */
export function send(request: Request, session: Session): Promise<IncomingMessage> {
  const { url, headers, body, tls, timeout = DEFAULT_TIMEOUT } = request;
  const { signal } = session;
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const options = { ...tls, method: body === undefined ? 'GET' : 'POST', headers, signal, agent: false };
    const outgoing = builtin(url.protocol === 'https:' ? 'https' : 'http').request(url, options as RequestOptions);
    let answer: IncomingMessage | undefined;
    const cancelTimeout = after(timeout, session, () =>
      (answer ?? outgoing).destroy(outage(say('remote.timeout', { timeout }))),
    );
    outgoing
      .on('socket', (socket) => session.holdsProcess || socket.unref())
      .on('error', reject)
      .on('close', () => {
        cancelTimeout();
        if (!answer) reject(outage(say('remote.cut')));
      })
      .on('response', (response) => {
        if (request.isStream && response.statusCode === 200) cancelTimeout();
        resolve((answer = response));
      })
      .end(body);
  });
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
