// A document at a URL as a remote.
import type { Reading, SourceContext } from '../../contract/source.js';
import { isPlainObject } from '../../contract/tree.js';
import { readDocuments } from '../../formats/read.js';
import { FORMATS } from '../../formats/table.js';
import { checkOptions, checkTlsIsUsed, REMOTE, TIME, type Rule } from '../check-options.js';
import { say } from '../messages.js';
import type { HttpOptions } from '../options.js';
import { DEFAULT_INTERVAL, poll } from '../poll.js';
import { proxyRule } from '../proxy.js';
import { refuseExtends, type Connect } from '../remote.js';
import { RemoteError } from '../remote-error.js';
import type { Request } from '../request.js';
import { roughly, type Session } from '../session.js';
import { basicHeader } from '../web-url.js';
import { contentOf, documentOf, type Document } from './document.js';
import { download, type Download } from './download.js';

const isHeader = ([name, value]: [string, unknown]): boolean =>
  /^[\w!#$%&'*+.^`|~-]+$/.test(name) && typeof value === 'string' && /^[\t -~\x80-\xff]*$/.test(value);

const RULES: Readonly<Record<keyof HttpOptions, Rule>> = {
  interval: TIME,
  headers: {
    expected: 'remote.some-headers',
    holds: (value) => isPlainObject(value) && Object.entries(value).every(isHeader),
  },
  format: { expected: 'remote.a-format', holds: (value) => typeof value === 'string' && Object.hasOwn(FORMATS, value) },
  ...REMOTE,
};

/** A user and password move from the URL to a header, so that one rule keeps all credentials from other origins. */
function requestFor(given: URL, { headers, timeout, tls, proxy }: HttpOptions, context: SourceContext): Request {
  const url = Object.assign(new URL(given), { username: '', password: '', hash: '' });
  const all = { ...basicHeader('authorization', given), ...headers };
  return { url, headers: all, timeout, tls, proxy: proxyRule(proxy, context) };
}

/** Gives the function that asks for the document. While that is unchanged, it is the same object. */
function asking(request: Request, { format }: HttpOptions, limit: number, session: Session): () => Promise<Document> {
  let known: { download: Download; document: Document } | undefined;
  return async () => {
    const next = await download(request, limit, session, known?.download);
    if (next === known?.download) return known.document;
    const document = documentOf(next, request.url, format);
    const old = known?.document;
    const isSame =
      old?.base64 === document.base64 && old.format === document.format && old.charset === document.charset;
    known = { download: next, document: isSame ? old : document };
    return known.document;
  };
}

function readingOf(document: Document, name: string, options: HttpOptions, { limits }: SourceContext): Reading {
  const origin = { kind: 'remote', name } as const;
  const { input, doubts } = contentOf(document, origin);
  const { trees, source, faults } = readDocuments(input, options.format ?? document.format, { origin, limits });
  const refusals = trees.flatMap((tree) => refuseExtends(tree, name, source.positionOf));
  const literal = !options.expand;
  return {
    layers: refusals.length > 0 ? [] : trees.map((tree) => ({ ...origin, form: 'tree', tree, source, literal })),
    faults: [...doubts, ...faults, ...refusals],
    lookups: [{ ...origin, found: true, empty: document.base64 === '' }],
  };
}

export const polling =
  (url: URL | undefined, options: HttpOptions): Connect<Document> =>
  (name, context) => {
    if (!url) throw new RemoteError(say('remote.a-url'));
    checkOptions(options, RULES);
    checkTlsIsUsed(options, [url]);
    const request = requestFor(url, options, context);
    const pace = (): number => roughly(options.interval ?? DEFAULT_INTERVAL);
    return {
      addresses: [request.url.href],
      follow: (session) => poll(asking(request, options, context.limits.fileSize, session), pace, session),
      readingOf: (document) => readingOf(document, name, options, context),
    };
  };
