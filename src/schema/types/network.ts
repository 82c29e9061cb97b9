// Addresses. The URL parser checks IPv6 and international names, because it exists in browsers and node:net does not.
import { isPlainObject } from '../../../sources/contract/tree.js';
import { say } from '../../messages/schema.js';
import { refuse, type ScalarType } from '../option-type.js';
import { checkedText, trim } from './text.js';

function ipVersion(text: string): 4 | 6 | undefined {
  if (/^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/.test(text)) return 4;
  const [, address] = /^([\da-f:.]+)(?:%[\w.-]+)?$/i.exec(text) ?? [];
  return address !== undefined && URL.canParse(`http://[${address}]`) ? 6 : undefined;
}

function cidrVersion(text: string): 4 | 6 | undefined {
  const [, address = '', bits] = /^([^/%]+)\/(0|[1-9]\d*)$/.exec(text) ?? [];
  const version = ipVersion(address);
  return Number(bits) <= (version === 4 ? 32 : 128) ? version : undefined;
}

/** Underscores pass, since container names have them. A last label of digits alone is a mistyped address. */
function isHostname(text: string): boolean {
  const international = /[^\0-\x7f]/.test(text) && !/[\s/:@?#\\%]/.test(text) && URL.canParse(`http://${text}`);
  const name = (international ? new URL(`http://${text}`).hostname : text).replace(/\.$/, '');
  const labels = name.split('.');
  return (
    name.length <= 253 && labels.every((label) => /^\w(?:[\w-]{0,61}\w)?$/.test(label)) && /\D/.test(labels.at(-1)!)
  );
}

function isEmail(text: string): boolean {
  const [user = '', host = '', ...more] = text.split('@');
  const isAtom = (part: string): boolean => /^[\w!#$%&'*+/=?^`{|}~\u00c0-\u1fff\u3040-\ud7ff-]+$/.test(part);
  return more.length === 0 && user.split('.').every(isAtom) && isHostname(host) && !host.endsWith('.');
}

/** ifconfig prints `255.255.255.0` as `ffffff00` or `0xffffff00`. */
function dotted(text: string): string {
  const bytes = /^(?:0x)?([\da-f]{8})$/i.exec(text.trim())?.[1]!.match(/../g);
  return bytes?.map((byte) => parseInt(byte, 16)).join('.') ?? text.trim();
}

function isNetmask(text: string): boolean {
  const bits = text.split('.').map((part) => Number(part).toString(2).padStart(8, '0'));
  return ipVersion(text) === 4 && /^1*0*$/.test(bits.join(''));
}

/** `localhost:5432` parses as a URL with the scheme `localhost`, so a slash must follow all but a few schemes. */
function isUrl(text: string): boolean {
  // MongoDB and PostgreSQL list several hosts in one URL.
  const oneHost = text.replace(/^([^/]*\/\/(?:[^/]*@)?[^/,@]+),[^/?@]*(?=[/?]|$)/, '$1');
  const hasScheme = /^(?:[a-z][\w+.:-]*:\/|(?:mailto|tel|urn|data|file|sqlite|jdbc):)/i.test(text);
  // PostgreSQL names a socket with a user and no host, as in `postgres://ann@/shop?host=/run/db`.
  return (
    hasScheme &&
    !/\s/.test(text) &&
    (URL.canParse(oneHost) || (!text.startsWith('http') && URL.canParse(text.replace('@/', '@host/'))))
  );
}

export const HOSTNAME = checkedText('hostname', (text) => isHostname(text) || ipVersion(text) !== undefined);
export const EMAIL = checkedText('email', isEmail);
export const NETMASK: ScalarType = { ...checkedText('netmask', isNetmask), tidy: dotted };

export const URL_TYPE: ScalarType = {
  ...checkedText('url', isUrl),
  takes: ['min', 'max', 'pattern', 'protocols'],
  decode(text, { settings }) {
    if (!isUrl(text)) return refuse();
    const protocols = settings.protocols?.map((name) => name.toLowerCase().replace(/:?$/, ':'));
    if (!protocols || protocols.some((protocol) => text.toLowerCase().startsWith(protocol))) return text;
    return refuse({ expected: say('type.url-protocol', { protocols }) });
  },
};

const versioned = (name: 'ip' | 'cidr', versionOf: typeof ipVersion): ScalarType => ({
  form: 'scalar',
  name,
  expected: say(`type.${name}`),
  takes: ['version'],
  tidy: trim,
  decode(text, { settings: { version } }) {
    const found = versionOf(text);
    if (version === undefined) return found ? text : refuse();
    return found === version ? text : refuse({ expected: say(`type.${name}-version`, { version }) });
  },
});

export const IP = versioned('ip', ipVersion);
export const CIDR = versioned('cidr', cidrVersion);

export const ENDPOINT: ScalarType = {
  form: 'scalar',
  name: 'endpoint',
  expected: say('type.endpoint'),
  takes: [],
  tidy: trim,
  decode(text) {
    const [, bracketed, plain = '', port] = /^(?:\[(.+)\]|([^:]+)):(\d{1,5})$/.exec(text) ?? [];
    const hostIsGood = bracketed ? ipVersion(bracketed) === 6 : ipVersion(plain) === 4 || isHostname(plain);
    return hostIsGood && Number(port) <= 65_535 ? { host: bracketed ?? plain, port: Number(port) } : refuse();
  },
  adopts: (given) => isPlainObject(given) && typeof given.host === 'string' && Number.isInteger(given.port),
};
