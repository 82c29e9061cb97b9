// A document at a URL as a remote.
import type { Reading, SourceContext } from '../../contract/source.js';
import { isPlainObject } from '../../contract/tree.js';
import type { Format } from '../../formats/format.js';
import { readDocuments } from '../../formats/read.js';
import { checkOptions, checkTlsIsUsed, TIME, type Rule } from '../check-options.js';
import { say } from '../messages.js';
import type { HttpOptions } from '../options.js';
import { refuseExtends, type Connect } from '../remote.js';
import { RemoteError, remoteErrorOf } from '../remote-error.js';
import type { Request } from '../request.js';
import { pause, roughly, type Session } from '../session.js';
import { download, type Download } from './download.js';

interface Document {
  readonly base64: string;
  readonly format?: Format;
}

const DEFAULT_INTERVAL = 30_000;

const isHeader = ([name, value]: [string, unknown]): boolean =>
  /^[\w!#$%&'*+.^`|~-]+$/.test(name) && typeof value === 'string' && /^[\t -~\x80-\xff]*$/.test(value);

const HEADERS: Rule = {
  expected: 'remote.some-headers',
  holds: (value) => isPlainObject(value) && Object.entries(value).every(isHeader),
};

const unescaped = (text: string): string =>
  text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(+`0x${hex}`));

/** A user and password move from the URL to a header, so that one rule keeps all credentials from other origins. */
function requestFor(given: URL, { headers, timeout, tls }: HttpOptions): Request {
  const { username, password } = given;
  const basic = (username || password) && { authorization: `Basic ${btoa(unescaped(`${username}:${password}`))}` };
  const url = Object.assign(new URL(given), { username: '', password: '', hash: '' });
  return { url, headers: { ...basic, ...headers }, timeout, tls };
}

async function* poll(
  request: Request,
  interval: number,
  limit: number,
  session: Session,
): AsyncGenerator<Document | RemoteError> {
  let known: Download | undefined;
  for (;;) {
    const outcome = await download(request, limit, session, known).catch(remoteErrorOf);
    session.signal.throwIfAborted();
    if (outcome instanceof RemoteError) yield outcome;
    else if (!known || known.format !== outcome.format || !known.bytes.equals(outcome.bytes)) {
      yield { base64: outcome.bytes.toString('base64'), format: outcome.format };
    }
    known = outcome instanceof RemoteError ? undefined : outcome;
    await pause(roughly(interval), session);
  }
}

function readingOf({ base64, format }: Document, name: string, literal: boolean, { limits }: SourceContext): Reading {
  const origin = { kind: 'remote', name } as const;
  const { trees, source, faults } = readDocuments(Buffer.from(base64, 'base64'), format, { origin, limits });
  const refusals = trees.flatMap((tree) => refuseExtends(tree, name, source.positionOf));
  return {
    layers: refusals.length > 0 ? [] : trees.map((tree) => ({ ...origin, form: 'tree', tree, source, literal })),
    faults: [...faults, ...refusals],
    lookups: [{ ...origin, found: true, empty: base64 === '' }],
  };
}

export const polling =
  (url: URL | undefined, options: HttpOptions): Connect<Document> =>
  (name, context) => {
    if (!url) throw new RemoteError(say('remote.a-url'));
    checkOptions(options, { interval: TIME, headers: HEADERS });
    checkTlsIsUsed(options, [url]);
    const request = requestFor(url, options);
    return {
      addresses: [request.url.href],
      follow: (session) => poll(request, options.interval ?? DEFAULT_INTERVAL, context.limits.fileSize, session),
      readingOf: (document) => readingOf(document, name, !options.expand, context),
    };
  };
