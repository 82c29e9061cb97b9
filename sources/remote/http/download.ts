// One request for a document, with its redirects.
import type { IncomingMessage } from 'node:http';
import { builtin } from '../../contract/host.js';
import { errorCode } from '../../file/content.js';
import { say } from '../messages.js';
import { isOutageStatus, outage, RemoteError } from '../remote-error.js';
import { bodyOf, redirected, send, tooLarge, type Request } from '../request.js';
import { retryAfterOf } from '../retry-after.js';
import type { Session } from '../session.js';

export interface Download {
  readonly bytes: Buffer;
  /** The content type, or empty. */
  readonly type: string;
  /** Where the redirects ended, which is the one place that knows the ETag. */
  readonly url: URL;
  readonly etag: string | undefined;
}

const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const UNPACKERS = new Map<string, 'gunzipSync' | 'inflateSync' | 'brotliDecompressSync'>([
  ['gzip', 'gunzipSync'],
  ['x-gzip', 'gunzipSync'],
  ['deflate', 'inflateSync'],
  ['br', 'brotliDecompressSync'],
]);

async function bytesOf(response: IncomingMessage, limit: number): Promise<Buffer> {
  const packed = await bodyOf(response, limit);
  if (!packed) throw tooLarge(limit);
  const encoding = response.headers['content-encoding']?.toLowerCase() || 'identity';
  if (encoding === 'identity') return packed;
  const unpacker = UNPACKERS.get(encoding);
  try {
    const maxOutputLength = Math.min(limit, builtin('buffer').constants.MAX_LENGTH);
    if (unpacker) return builtin('zlib')[unpacker](packed, { maxOutputLength });
  } catch (error) {
    if (errorCode(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(limit);
    if (errorCode(error) === 'Z_BUF_ERROR') throw outage(say('remote.cut'));
  }
  throw new RemoteError(say('remote.encoding'));
}

/** Another origin gets neither the headers nor the client's certificate. */
function follow(request: Request, location: string): Request {
  const next = redirected(request, location);
  return next.url.origin === request.url.origin ? next : { ...next, headers: {}, tls: { ca: request.tls?.ca } };
}

/** The document now, which is `known` itself if the server says that it has not changed. */
export async function download(first: Request, limit: number, session: Session, known?: Download): Promise<Download> {
  let request = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const { url } = request;
    const etag = known?.url.href === url.href && known.etag;
    const headers = { 'accept-encoding': 'gzip', ...request.headers, ...(etag && { 'if-none-match': etag }) };
    const response = await send({ ...request, headers }, session);
    const { statusCode: status = 0, headers: head } = response;
    if (status === 200 || status === 203) {
      return { bytes: await bytesOf(response, limit), type: head['content-type'] ?? '', url, etag: head.etag };
    }
    response.destroy();
    if (status === 304 && etag) return known;
    if (!REDIRECTS.includes(status) || head.location === undefined) {
      const details = { isOutage: isOutageStatus(status), retryAfter: retryAfterOf(response) };
      throw new RemoteError(say('remote.status', { status }), details);
    }
    request = follow(request, head.location);
  }
  throw new RemoteError(say('remote.redirects', { count: MAX_REDIRECTS }));
}
