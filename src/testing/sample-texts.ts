// Texts to stand in. Hosts and addresses are those that are set aside for examples, so nothing answers at them.
import RandExp from 'randexp';
import { attempt } from '../../sources/contract/attempt.js';
import type { Wanted } from './wanted.js';

const HOST = 'test.invalid';
const IPV4 = '192.0.2.1';
const IPV6 = '2001:db8::1';
const SCHEMES = ['https', 'http', 'postgres', 'postgresql', 'mysql', 'redis', 'mongodb', 'amqp', 'wss'];
/** An Ed25519 public key of zeros. */
const PEM = `-----BEGIN PUBLIC KEY-----\nMCowBQYDK2VwAyEA${'A'.repeat(43)}=\n-----END PUBLIC KEY-----\n`;
/** A header of HS256, no claims, and a signature of zeros. */
const JWT = `eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9.e30.${'A'.repeat(43)}`;

/** By kind, in lower case and with no dash. `name` is made of the value's path, and may be of any length. */
const TEXTS: Readonly<Record<string, (name: string, wanted: Wanted) => readonly string[]>> = {
  string: (name) => [name],
  path: (name, { settings: { extensions = [''], absolute } }) =>
    extensions.map((extension) => (absolute ? '/' : '') + name + extension.replace(/^\.?(?=.)/, '.')),
  url: (name, { settings: { protocols = SCHEMES } }) =>
    [`${HOST}/${name}`, 'test'].flatMap((rest) => protocols.map((scheme) => `${scheme.replace(/:$/, '')}://${rest}`)),
  email: (name) => [`${name}@${HOST}`, 'a@b.test'],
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
  jwt: () => [JWT],
};
const SAME_KIND: Readonly<Record<string, string>> = { uri: 'url', ipv4: 'ip', ipv6: 'ip', guid: 'uuid' };

/** The lengths of keys, which a check of the program's often asks for. */
const KEY_LENGTHS = [32, 64, 16];
const LONGEST = 100_000;
/** For a text that a function of the program's goes on to read. */
const SPELT_VALUES = ['1', 'true', '3000', '1s', '{}', '[]'];
/** Each costs a resolving, if the ones before it fail. */
const MOST_TEXTS = 60;

/** Texts that may match `pattern`, from short to long. They are the same on every run. */
function matchesOf(pattern: string | RegExp, least: number): string[] {
  const maker = new RandExp(pattern);
  let seed = 1;
  maker.randInt = (from, to) => from + ((seed = (seed * 48_271) % 2_147_483_647) % (to - from + 1));
  maker.defaultRange.subtract(32);
  return Array.from({ length: 400 }, (_, index) => {
    maker.max = index % 2 ? least + 8 : Math.ceil(index / 20);
    return maker.gen();
  });
}

/** JSON Schema drops the flags of a pattern, so one that is only text may be meant with `u` or without. */
const matches = (text: string, pattern: string | RegExp): boolean =>
  typeof pattern === 'string'
    ? ['', 'u'].some((flags) => attempt(() => new RegExp(pattern, flags).test(text)))
    : text.search(pattern) >= 0;

export function textsFor(wanted: Wanted, keys: readonly string[]): string[] {
  const { patterns } = wanted;
  const [min, max] = [Number(wanted.min ?? 0), Number(wanted.max ?? Infinity)];
  const fits = (text: string): boolean =>
    text.length >= min && text.length <= max && patterns.every((pattern) => matches(text, pattern));
  const name = ['test', ...keys].join('-').replace(/[^\w-]/g, '-');
  const nameOf = (length: number): string => name.padEnd(length, 'x').slice(0, Math.max(length, 1));
  const kind = wanted.kind.toLowerCase().replaceAll('-', '');
  const own = TEXTS[SAME_KIND[kind] ?? kind] ?? TEXTS.string!;

  const usual = own(name, wanted);
  const bounds = [min, min + 1, max, max - 1].filter((length) => length > 0 && length <= LONGEST);
  const sized = bounds.flatMap((length) =>
    usual.map((text, index) => own(nameOf(length - (text.length - name.length)), wanted)[index]!),
  );
  const matching = patterns.flatMap((pattern) => attempt(() => matchesOf(pattern, min), []));
  const keySized = KEY_LENGTHS.flatMap((length) => [own, TEXTS.hex!].flatMap((texts) => texts(nameOf(length), wanted)));
  const ofOtherKinds = own === TEXTS.string ? Object.values(TEXTS).flatMap((texts) => texts(name, wanted)) : [];

  const all = [
    ...usual,
    ...sized,
    ...matching.filter(fits).slice(0, 10),
    ...keySized,
    ...SPELT_VALUES,
    ...ofOtherKinds,
  ];
  return [...new Set(all)].filter(fits).slice(0, MOST_TEXTS);
}
