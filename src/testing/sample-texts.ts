// Texts to stand in. Hosts and addresses are those that are set aside for examples, so nothing answers at them.
import { attempt } from '../../sources/contract/attempt.js';
import type { Wanted } from './wanted.js';

const HOST = 'test.invalid';
const IPV4 = '192.0.2.1';
const IPV6 = '2001:db8::1';
const SCHEMES = ['https', 'http', 'postgres', 'postgresql', 'mysql', 'redis', 'mongodb', 'amqp', 'wss'];
/** An Ed25519 public key of zeros. */
const PEM = `-----BEGIN PUBLIC KEY-----\nMCowBQYDK2VwAyEA${'A'.repeat(43)}=\n-----END PUBLIC KEY-----\n`;

/** By kind, in lower case and with no dash. `name` is made of the value's path, and may be of any length. */
const TEXTS: Readonly<Record<string, (name: string, wanted: Wanted) => readonly string[]>> = {
  string: (name) => [name],
  path: (name, { settings: { extensions = [''], absolute } }) =>
    extensions.map((extension) => (absolute ? '/' : '') + name + extension.replace(/^\.?(?=.)/, '.')),
  url: (name, { settings: { protocols = SCHEMES } }) =>
    protocols.map((protocol) => `${protocol.replace(/:$/, '')}://${HOST}/${name}`),
  email: (name) => [`${name}@${HOST}`],
  hostname: (name) => [HOST, `${name}.invalid`],
  ip: () => [IPV4, IPV6],
  cidr: () => ['192.0.2.0/24', '2001:db8::/32'],
  netmask: () => ['255.255.255.0'],
  endpoint: () => [`${HOST}:49152`],
  uuid: () => ['00000000-0000-4000-8000-000000000000'],
  date: () => ['2000-01-01'],
  datetime: () => ['2000-01-01T00:00:00Z'],
  time: () => ['00:00:00', '00:00'],
  hex: (name) => ['0'.repeat(name.length)],
  base64: (name) => ['A'.repeat(name.length)],
  pem: () => [PEM],
};
const SAME_KIND: Readonly<Record<string, string>> = { uri: 'url', ipv4: 'ip', ipv6: 'ip', guid: 'uuid' };

/** The lengths of keys, which a check of the program's often asks for. */
const KEY_LENGTHS = [32, 64, 16];

export function textsFor(wanted: Wanted, keys: readonly string[]): string[] {
  const [min, max] = [Number(wanted.min ?? 0), Number(wanted.max ?? Infinity)];
  const name = ['test', ...keys].join('-').replace(/[^\w-]/g, '-');
  const named = (length: number): string => name.padEnd(length, 'x').slice(0, length);
  const kind = wanted.kind.toLowerCase().replaceAll('-', '');
  const own = TEXTS[SAME_KIND[kind] ?? kind] ?? TEXTS.string!;

  const usual = own(name, wanted);
  const sized = [min, min + 1, max, max - 1]
    .filter((length) => length > 0 && length < 1e6)
    .flatMap((length) => own(named(Math.max(1, length - (usual.at(-1)!.length - name.length))), wanted));
  const others = own === TEXTS.string ? Object.values(TEXTS).flatMap((texts) => texts(name, wanted)) : [];
  const keySized = KEY_LENGTHS.flatMap((length) => [own, TEXTS.hex!].flatMap((texts) => texts(named(length), wanted)));
  const all = [...usual, ...sized, ...others, ...keySized];

  const fits = (text: string): boolean =>
    text.length >= min && text.length <= max && wanted.patterns.every((pattern) => matches(text, pattern));
  return [...new Set(all)].filter(fits).slice(0, 40);
}

/** JSON Schema drops the flags of a pattern, so one that is only text is given the benefit of the doubt. */
const matches = (text: string, pattern: string | RegExp): boolean =>
  typeof pattern === 'string'
    ? ['', 'u'].some((flags) => attempt(() => new RegExp(pattern, flags).test(text)))
    : text.search(pattern) >= 0;
