// What a download holds: in which format and charset, and whether it is settings at all.
import { builtin } from '../../contract/host.js';
import type { Fault, Origin } from '../../contract/source.js';
import { windowsUnit } from '../../formats/decode.js';
import type { Format } from '../../formats/format.js';
import { formatOfName } from '../../formats/table.js';
import { say } from '../messages.js';
import { RemoteError } from '../remote-error.js';
import type { Download } from './download.js';

/** As it is kept in a cache. */
export interface Document {
  readonly base64: string;
  readonly format?: Format;
  /** Absent if the bytes are read as those of a file are. */
  readonly charset?: string;
}

const BYTE_ORDER_MARK = /^(efbbbf|fffe|feff)/;

/** The last word of a content type names the format: `text/x-yaml`, `application/vnd.shop+json`. */
const formatOfType = (type: string): Format | undefined => formatOfName(type.replace(/\s*;.*/, '').replace(/\W/g, '.'));

const isUtf8BeyondAscii = (bytes: Buffer): boolean =>
  builtin('buffer').isUtf8(bytes) && bytes.some((byte) => byte > 127);

/** Plain ASCII needs none. A byte order mark outranks it, and so does UTF-8 in JSON (RFC 8259, section 11). */
function charsetOf({ type, bytes }: Download): string | undefined {
  const charset = /;\s*charset\s*=\s*"?([\w.:-]{1,40})/i.exec(type)?.[1]?.toLowerCase();
  if (!charset || /^(utf-?8|(us-)?ascii|binary)$/.test(charset)) return undefined;
  if (BYTE_ORDER_MARK.test(bytes.toString('hex', 0, 3)) || !/[^\t-\r -~]/.test(bytes.toString('latin1')))
    return undefined;
  // With no mark, plain `utf-16` leaves the order of the bytes open, and only they can tell.
  if (charset === 'utf-16' || (formatOfType(type) === 'json' && isUtf8BeyondAscii(bytes))) return undefined;
  return charset;
}

function decode(bytes: Buffer, charset: string): string {
  try {
    const decoder = new TextDecoder(charset, { fatal: true });
    if (decoder.encoding !== 'windows-1252') return decoder.decode(bytes);
    return bytes
      .toString('latin1')
      .replace(/[\x80-\x9f]/g, (high) => String.fromCharCode(windowsUnit(high.charCodeAt(0))));
  } catch {
    throw new RemoteError(say('remote.charset', { charset }));
  }
}

/**
 * A sign-in page or an XML error is often valid YAML or INI. The type alone does not tell, since some servers call any
 * text HTML, and others give no type or take it from the extension.
 */
function refuseMarkup({ bytes, type }: Download, isDeclared: boolean): void {
  // Without a mark and the zero bytes of UTF-16, a tag looks the same in every charset.
  const textOf = (part: Buffer): string => part.toString('latin1').replaceAll('\0', '');
  const start = textOf(bytes.subarray(0, 4096)).replace(/^[\s\xbb\xbf\xef\xfe\xff]+/, '');
  const isDocument = /^<(!|\?|html[\s>])/i.test(start);
  // In a format that was declared, a key such as `<name>` may come first.
  const isElement =
    /^<[a-z][\w:.-]*[\s/>]/i.test(start) && (!isDeclared || textOf(bytes.subarray(-256)).trimEnd().endsWith('>'));
  if (!isDocument && !isElement && !(/html|xml/i.test(type) && start.startsWith('<'))) return;
  throw new RemoteError(say(/html/i.test(type + start) ? 'remote.web-page' : 'remote.xml'));
}

/** `asked` is the URL before any redirect, and `given` the format that the program named. */
export function documentOf(download: Download, asked: URL, given: Format | undefined): Document {
  const { bytes, type, url } = download;
  const declared = given ?? formatOfType(type);
  refuseMarkup(download, declared !== undefined);
  const charset = charsetOf(download);
  if (charset) decode(bytes, charset);
  const format = declared ?? formatOfName(url.pathname) ?? formatOfName(asked.pathname);
  return { base64: bytes.toString('base64'), format, charset };
}

/** What to parse, with a warning if the server's charset looks wrong. */
export function contentOf({ base64, charset }: Document, origin: Origin): { input: string | Buffer; doubts: Fault[] } {
  const bytes = Buffer.from(base64, 'base64');
  if (!charset) return { input: bytes, doubts: [] };
  const [says, hint] = [say('remote.charset-doubted', { charset }), say('remote.charset-doubted-hint')];
  const doubts: Fault[] = isUtf8BeyondAscii(bytes) ? [{ code: 'encoding', says, hint, origin }] : [];
  return { input: decode(bytes, charset), doubts };
}
