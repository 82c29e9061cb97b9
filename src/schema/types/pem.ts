// Keys and certificates (RFC 7468), in whatever form they came through a variable.
import { attempt } from '../../../sources/contract/attempt.js';
import { say } from '../../messages/schema.js';
import { isRefusal, refuse, type Refusal, type ScalarType } from '../option-type.js';

const BEGIN = '-----BEGIN';
const OPENSSH = 'OPENSSH PRIVATE KEY';

/** The text with what shells, JSON and templates make of a line end turned back into one. */
const unescaped = (text: string): string => text.replace(/\\+[rnt]|`[rn]|\\(?=\s)/g, '\n').replace(/\\+\//g, '/');

/** The bytes, one to a character. */
const fromBase64 = (text: string): string | undefined => attempt(() => atob(text));

const numberAt = (bytes: string, at: number, length: number): number =>
  Array.from({ length }, (_, index) => bytes.charCodeAt(at + index)).reduce((sum, byte) => sum * 256 + byte, 0);

/** Whether DER values are as long as they say. One of no stated length cannot be judged. */
function isWholeDer(bytes: string): boolean {
  let at = 0;
  while (at < bytes.length) {
    const first = bytes.charCodeAt(at + 1);
    if (first === 0x80) return true;
    at += 2 + (first < 0x80 ? first : first - 0x80 + numberAt(bytes, at + 2, first - 0x80));
  }
  return at === bytes.length;
}

/** After its name come a cipher, a key derivation and its options, a count, the public key and the private part. */
function isWholeOpenSsh(bytes: string): boolean {
  let at = 'openssh-key-v1\0'.length;
  for (const hasLength of [true, true, true, false, true, true]) at += 4 + (hasLength ? numberAt(bytes, at, 4) : 0);
  return at <= bytes.length;
}

/** One block in its usual form, or nothing if a part of it is lost. */
function blockOf(label: string, inside: string): string | undefined {
  const [head = '', cipher] = /^\s*Proc-Type:\s*4,ENCRYPTED\s*DEK-Info:\s*([\w-]+,[\dA-F]+)\s/i.exec(inside) ?? [];
  const body = inside.slice(head.length).replace(/\s/g, '');
  const bytes = body.length % 4 === 0 ? fromBase64(body) : undefined;
  if (!bytes) return undefined;
  const isDer = !cipher && bytes.startsWith('\x30');
  if (label === OPENSSH ? !isWholeOpenSsh(bytes) : isDer && !isWholeDer(bytes)) return undefined;
  const headers = cipher ? ['Proc-Type: 4,ENCRYPTED', `DEK-Info: ${cipher}`, ''] : [];
  const lines = body.match(label === OPENSSH ? /.{1,70}/g : /.{1,64}/g)!;
  return [`${BEGIN} ${label}-----`, ...headers, ...lines, `-----END ${label}-----`, ''].join('\n');
}

function readPem(written: string): string | Refusal {
  const plain = unescaped(written);
  const encoded = (): string =>
    plain
      .replace(/[\s"']/g, '')
      .replaceAll('-', '+')
      .replaceAll('_', '/');
  const text = plain.includes(BEGIN) ? plain : unescaped(fromBase64(encoded()) ?? plain);
  const cut = refuse({ hint: say('type.pem-cut') });
  // Text between blocks, such as the names in a bundle of certificates, is dropped.
  const [before = '', ...parts] = text.split(BEGIN);
  if (before.includes('-----END') || (parts.length === 0 && written.includes('LS0tLS1CRUdJT'))) return cut;
  if (parts.length === 0) return refuse({ hint: say('type.pem-none') });
  const blocks = parts.map((part) => {
    const [, label, inside, after = ''] = /^ ([A-Z\d][A-Z\d #.]*)-----(.*?)-----END \1-----(.*)$/s.exec(part) ?? [];
    const leadsToMore = after.includes('-----END') || (part === parts.at(-1) && /-(?:B|BE|BEG|BEGI)?$/.test(after));
    return label === undefined || leadsToMore ? undefined : blockOf(label, inside!);
  });
  return blocks.includes(undefined) ? cut : blocks.join('');
}

export const PEM: ScalarType = {
  form: 'scalar',
  name: 'pem',
  expected: say('type.pem'),
  takes: [],
  decode: readPem,
  isSecret(text) {
    const pem = readPem(text);
    return isRefusal(pem) ? text !== '' : /^-----BEGIN .*(?:PRIVATE|SECRET)/m.test(pem);
  },
};
