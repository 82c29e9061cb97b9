// Which proxy a request goes through, if any.
import { builtin } from '../contract/host.js';
import type { SourceContext } from '../contract/source.js';
import { say } from './messages.js';
import type { ConnectionOptions } from './options.js';
import { RemoteError } from './remote-error.js';
import { hostOf, portOf, webUrl } from './web-url.js';

/** The proxy for a URL, or nothing to go there directly. */
export type ProxyRule = (url: URL) => URL | undefined;

/** A proxy is often written as `host:port`. */
export const proxyUrl = (text: string): URL | undefined => webUrl(text.includes('://') ? text : `http://${text}`);

function isInNetwork(host: string, address: string, bits: number): boolean {
  const { BlockList, isIP } = builtin('net');
  const family = isIP(address) === 6 ? 'ipv6' : 'ipv4';
  if (!isIP(address) || bits > (family === 'ipv6' ? 128 : 32)) return false;
  const network = new BlockList();
  network.addSubnet(address, bits, family);
  return network.check(host, family);
}

/** An entry of `NO_PROXY` is `*`, a network, or a name that also covers those beneath it, with or without a port. */
function covers(entry: string, url: URL): boolean {
  const host = hostOf(url);
  if (entry === '*' || entry === host) return true;
  const [, address, bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  if (address) return isInNetwork(host, address, Number(bits));
  const name = entry.replace(/^\*?\./, '');
  return [url.hostname, `${url.hostname}:${portOf(url)}`].some((own) => own === name || own.endsWith(`.${name}`));
}

export function proxyRule(proxy: ConnectionOptions['proxy'], { env }: SourceContext): ProxyRule {
  if (proxy !== true) return () => (proxy ? proxyUrl(proxy) : undefined);
  const read = (name: string): string => env[name.toLowerCase()] || env[name] || '';
  return (url) => {
    const variable = url.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY';
    const entries = read('NO_PROXY')
      .toLowerCase()
      .match(/[^\s,]+/g);
    if (!read(variable) || entries?.some((entry) => covers(entry, url))) return undefined;
    const found = proxyUrl(read(variable));
    if (!found) throw new RemoteError(say('remote.bad-variable', { variable, expected: say('remote.a-web-url') }));
    return found;
  };
}
