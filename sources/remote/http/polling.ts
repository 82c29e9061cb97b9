// A document at a URL as a remote.
import { profilesIn } from '../../contract/profiles.js';
import type { Reading, SourceContext } from '../../contract/source.js';
import { isPlainObject } from '../../contract/tree.js';
import { forProfiles, readDocuments } from '../../formats/read.js';
import { FORMATS } from '../../formats/table.js';
import { checkOptions, checkTlsIsUsed, REMOTE, TIME, type Rule } from '../check-options.js';
import { say } from '../messages.js';
import type { HttpOptions } from '../options.js';
import { proxyRule } from '../proxy.js';
import { refuseExtends, type Connect, type Tell } from '../remote.js';
import { RemoteError, remoteErrorOf } from '../remote-error.js';
import type { Request } from '../request.js';
import { DEFAULT_INTERVAL, pause, roughly, type Session } from '../session.js';
import { basicHeader } from '../web-url.js';
import { contentOf, documentOf, type Document } from './document.js';
import { download, type Download } from './download.js';

const isHeader = ([name, value]: [string, unknown]): boolean =>
  /^[\w!#$%&'*+.^`|~-]+$/.test(name) && typeof value === 'string' && /^[\t -~\x80-\xff]*$/.test(value);

const RULES: Readonly<Record<keyof HttpOptions, Rule>> = {
  interval: TIME,
  headers: {
    wanted: 'remote.some-headers',
    holds: (value) => isPlainObject(value) && Object.entries(value).every(isHeader),
  },
  format: { wanted: 'remote.a-format', holds: (value) => typeof value === 'string' && Object.hasOwn(FORMATS, value) },
  ...REMOTE,
};

/** A user and password move from the URL to a header, so that one rule keeps all credentials from other origins. */
function requestFor(given: URL, { headers, timeout, tls, proxy }: HttpOptions, context: SourceContext): Request {
  const url = Object.assign(new URL(given), { username: '', password: '', hash: '' });
  const all = { ...basicHeader('authorization', given), ...headers };
  return { url, headers: all, timeout, tls, proxy: proxyRule(proxy, context) };
}

const isSame = (a: Document, b: Document): boolean =>
  a.base64 === b.base64 && a.format === b.format && a.charset === b.charset;

/** Gives the function that asks for the document. While that is unchanged, it is the same object. */
function asking(request: Request, { format }: HttpOptions, limit: number, session: Session): () => Promise<Document> {
  let known: { download: Download; document: Document } | undefined;
  return async () => {
    const next = await download(request, limit, session, known?.download);
    if (next === known?.download) return known.document;
    const document = documentOf(next, request.url, format);
    known = { download: next, document: known && isSame(known.document, document) ? known.document : document };
    return known.document;
  };
}

/** Tells each failure, and each document that is not the very one before. A server's `Retry-After` outranks the interval. */
async function poll(
  ask: () => Promise<Document>,
  interval: number,
  session: Session,
  tell: Tell<Document>,
): Promise<never> {
  let before: Document | RemoteError | undefined;
  for (;;) {
    const outcome = await ask().catch(remoteErrorOf);
    session.signal.throwIfAborted();
    if (outcome !== before) tell(outcome);
    before = outcome;
    const { retryAfter = 0 } = outcome instanceof RemoteError ? outcome.details : {};
    await pause(Math.max(roughly(interval), retryAfter), session);
  }
}

function readingOf(
  document: Document,
  name: string,
  options: HttpOptions,
  { limits, profile }: SourceContext,
): Reading {
  const origin = { kind: 'remote', name } as const;
  const { input, doubts } = contentOf(document, origin);
  const documents = readDocuments(input, options.format ?? document.format, { origin, limits });
  const { source } = documents;
  const { trees, faults, named } = forProfiles(documents, profilesIn(profile), origin);
  const refusals = trees.flatMap((tree) => refuseExtends(tree, name, source.positionOf));
  const literal = !options.expand;
  return {
    layers: refusals.length > 0 ? [] : trees.map((tree) => ({ ...origin, form: 'tree', tree, source, literal })),
    faults: [...doubts, ...faults, ...refusals],
    lookups: [{ ...origin, found: true, empty: document.base64 === '', profiles: named }],
  };
}

export function polling(url: URL | undefined, options: HttpOptions): Connect<Document> {
  /** By load or watch, each of which has `pipes` of its own. A reload that finds the same document parses nothing. */
  const latest = new WeakMap<object, { readonly document: Document; readonly reading: Reading }>();
  return (name, context) => {
    if (!url) throw new RemoteError(say('remote.a-url'));
    checkOptions(options, RULES);
    checkTlsIsUsed(options, [url]);
    const request = requestFor(url, options, context);
    const { interval = DEFAULT_INTERVAL } = options;
    return {
      addresses: [request.url.href],
      follow: (session, tell) =>
        poll(asking(request, options, context.limits.fileSize, session), interval, session, tell),
      readingOf(document) {
        const last = latest.get(context.pipes);
        if (last && isSame(last.document, document)) return last.reading;
        const reading = readingOf(document, name, options, context);
        latest.set(context.pipes, { document, reading });
        return reading;
      },
    };
  };
}
