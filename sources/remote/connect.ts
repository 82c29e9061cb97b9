// From a TCP socket to one that speaks to the server: through a proxy's tunnel, and under TLS.
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { ConnectionOptions as SocketOptions } from 'node:tls';
import { builtin } from '../contract/host.js';
import { say } from './messages.js';
import type { TlsOptions } from './options.js';
import { isOutageStatus, RemoteError } from './remote-error.js';
import { basicHeader, hostOf, portOf } from './web-url.js';

export type Tls = TlsOptions & Pick<SocketOptions, 'servername' | 'rejectUnauthorized'>;

export interface Link {
  readonly socket: Socket;
  /** Whether the server closed it in good order. It is to be asked just as the socket ends. */
  endedWell(): boolean;
}

/** Node takes a reset that comes along with the last bytes for a plain end. But a socket that was reset has no peer. */
const plain = (socket: Socket): Link => ({ socket, endedWell: () => socket.remoteAddress !== undefined });

/** A stream that passes bytes both ways. Node's TLS would take over the socket itself, and hide its end. */
function relayOf(socket: Socket): Duplex {
  const relay = new (builtin('stream').Duplex)({
    read: () => void socket.resume(),
    write: (chunk, _, done) => void socket.write(chunk, done),
    destroy: (error, done) => (socket.destroy(), done(error)),
  });
  socket.on('data', (chunk) => relay.push(chunk) || socket.pause()).on('end', () => relay.push(null));
  // After an end, what the relay still holds has yet to be read.
  socket.on('close', () => socket.readableEnded || relay.destroy());
  return relay;
}

/** TLS has ended well if its closure alert came before the end of the connection beneath (RFC 9112, section 9.8). */
function secured({ socket: beneath }: Link, url: URL, tls: Tls = {}): Link {
  const host = hostOf(url);
  const relay = relayOf(beneath);
  let [isOpen, wasAlerted] = [true, false];
  relay.on('end', () => (isOpen = false));
  const servername = tls.servername ?? (builtin('net').isIP(host) ? undefined : host);
  const socket = builtin('tls').connect({ ...(tls as SocketOptions), host, servername, socket: relay });
  beneath.on('error', (error) => socket.destroy(error));
  // The alert has no event of its own, and `end` waits until all before it has been read.
  const { push } = socket;
  socket.push = (chunk, encoding) => {
    wasAlerted ||= chunk === null && isOpen;
    return push.call(socket, chunk, encoding);
  };
  return { socket, endedWell: () => wasAlerted };
}

async function openTunnel({ socket }: Link, proxy: URL, url: URL): Promise<void> {
  const path = `${url.hostname}:${portOf(url)}`;
  const headers = { host: path, connection: 'keep-alive', ...basicHeader('proxy-authorization', proxy) };
  const request = builtin('http').request({ method: 'CONNECT', path, headers, createConnection: () => socket });
  const { statusCode: status = 0 } = await new Promise<IncomingMessage>((resolve, reject) =>
    request.on('connect', resolve).on('error', reject).end(),
  );
  if (status >= 300)
    throw new RemoteError(say('remote.proxy-status', { status }), { isOutage: isOutageStatus(status) });
}

/** `wire` leads to the proxy if there is one. A proxy gets plain HTTP as it is, and is asked for a tunnel for HTTPS. */
export async function linkOver(wire: Socket, url: URL, proxy: URL | undefined, tls: Tls | undefined): Promise<Link> {
  const first = proxy?.protocol === 'https:' ? secured(plain(wire), proxy) : plain(wire);
  if (url.protocol !== 'https:') return first;
  if (proxy) await openTunnel(first, proxy, url);
  return secured(first, url, tls);
}
