// One request for a document, with its redirects.
import type { IncomingMessage } from 'node:http';
import { builtin } from '../../contract/host.js';
import { errorCode } from '../../file/read-bytes.js';
import type { Format } from '../../formats/format.js';
import { formatOfName } from '../../formats/read.js';
import { say } from '../messages.js';
import { isOutageStatus, RemoteError } from '../remote-error.js';
import { bodyOf, send, tooLarge, type Request } from '../request.js';
import type { Session } from '../session.js';
import { webUrl } from '../web-url.js';

export interface Download {
  readonly bytes: Buffer;
  /** Absent if only the content can tell. */
  readonly format: Format | undefined;
  /** Where the redirects ended, which is the one place that knows the ETag. */
  readonly href: string;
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

/** The last word of a content type names the format: `text/x-yaml`, `application/vnd.shop+json`. */
const formatOfType = (type: string): Format | undefined => formatOfName(type.replace(/\s*;.*/, '').replace(/\W/g, '.'));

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
  }
  throw new RemoteError(say('remote.encoding'));
}

function redirected(request: Request, location: string): Request {
  const url = webUrl(location, request.url);
  if (!url) throw new RemoteError(say('remote.bad-redirect'));
  if (url.protocol === 'http:' && request.url.protocol === 'https:') throw new RemoteError(say('remote.downgrade'));
  if (url.origin === request.url.origin) return { ...request, url };
  return { url, timeout: request.timeout, headers: {}, tls: { ca: request.tls?.ca } };
}

/** The document now, which is `known` itself if the server says that it has not changed. */
export async function download(first: Request, limit: number, session: Session, known?: Download): Promise<Download> {
  let request = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const { href, pathname } = request.url;
    const etag = known?.href === href && known.etag;
    const headers = { 'accept-encoding': 'gzip', ...request.headers, ...(etag && { 'if-none-match': etag }) };
    const response = await send({ ...request, headers }, session);
    const { statusCode: status = 0, headers: head } = response;
    if (status === 200 || status === 203) {
      const bytes = await bytesOf(response, limit);
      const type = head['content-type'] ?? '';
      // A sign-in page is often valid YAML. The type alone does not tell, since some servers call any text HTML.
      if (/html/i.test(type) && /^\s*</.test(bytes.toString('utf8', 0, 1024)))
        throw new RemoteError(say('remote.web-page'));
      const format = formatOfType(type) ?? formatOfName(pathname) ?? formatOfName(first.url.pathname);
      return { bytes, format, href, etag: head.etag };
    }
    response.destroy();
    if (status === 304 && etag) return known;
    if (!REDIRECTS.includes(status) || head.location === undefined) {
      throw new RemoteError(say('remote.status', { status }), { isOutage: isOutageStatus(status) });
    }
    request = redirected(request, head.location);
  }
  throw new RemoteError(say('remote.redirects', { count: MAX_REDIRECTS }));
}
