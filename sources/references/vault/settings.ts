// The options of `fromVault` and the `VAULT_*` variables, as a way to reach Vault.
import { builtin } from '../../contract/host.js';
import { DEFAULT_LIMITS } from '../../contract/limits.js';
import type { SourceContext } from '../../contract/source.js';
import { isPlainObject } from '../../contract/tree.js';
import { absolutePath } from '../../file/places.js';
import { errorCode } from '../../file/content.js';
import {
  ADDRESS,
  checkOptions,
  checkTlsIsUsed,
  CONNECTION,
  SWITCH,
  TEXT,
  TIME,
  type Rule,
} from '../../remote/check-options.js';
import type { Tls } from '../../remote/connect.js';
import { say } from '../../remote/messages.js';
import { proxyRule, proxyUrl, type ProxyRule } from '../../remote/proxy.js';
import { queueOf, SOCKETS, type Queue } from '../../remote/queue.js';
import { RemoteError } from '../../remote/remote-error.js';
import { baseUrl } from '../../remote/web-url.js';
import type { VaultOptions } from './options.js';

export interface Server {
  /** It ends in a slash. */
  readonly url: URL;
  readonly namespace: string | undefined;
  readonly timeout: number | undefined;
  readonly proxy: ProxyRule;
  readonly limit: number;
  readonly queue: Queue;
  /** It reads its files anew, since certificates are rotated too. */
  tls(): Tls;
}

/** An object of texts, which has the first of `names` and may have the others. */
const texts = (wanted: Rule['wanted'], ...names: [string, ...string[]]): Rule => ({
  wanted,
  holds: (value) =>
    isPlainObject(value) &&
    value[names[0]] !== undefined &&
    Object.entries(value).every(([name, text]) => names.includes(name) && (text === undefined || TEXT.holds(text))),
});

const RULES: Readonly<Record<keyof VaultOptions, Rule>> = {
  address: ADDRESS,
  namespace: TEXT,
  token: TEXT,
  tokenFile: TEXT,
  appRole: texts('vault.an-app-role', 'roleId', 'secretId', 'mount'),
  kubernetes: texts('vault.a-kubernetes', 'role', 'tokenFile', 'mount'),
  interval: TIME,
  revoke: SWITCH,
  ...CONNECTION,
};

const UNITS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

/** A bare number is seconds, and units may be joined, as in `1m30s`. */
function millisecondsOf(text: string): number | undefined {
  const parts = Array.from(text.matchAll(/(\d+(?:\.\d+)?)(ms|s|m|h|$)/gy));
  const sum = parts.reduce((total, [, count, unit]) => total + Number(count) * UNITS[unit || 's']!, 0);
  return parts.map(([part]) => part).join('') === text && TIME.holds(sum) ? sum : undefined;
}

/** The text of the file that `setting` names, or of all files in the folder that it names. */
export function readNamed(setting: string, name: string, context: SourceContext): string {
  const { fs } = context;
  function textOf(path: string): string {
    if (fs.stat(path)?.isFolder)
      return fs
        .list(path)
        .map((entry) => textOf(builtin('path').join(path, entry)))
        .join('\n');
    // The limits of a load are for its settings, and a bundle of certificates may be larger.
    const bytes = fs.read(path, { pipes: new Map(), limits: DEFAULT_LIMITS });
    if (!bytes) throw Object.assign(new RangeError(), { code: 'EFBIG' });
    return new TextDecoder().decode(bytes).trim();
  }
  try {
    return textOf(absolutePath(name, context.cwd, context));
  } catch (error) {
    // The name is left out, since a slip may have put the token itself there.
    throw new RemoteError(say('vault.file', { setting, code: errorCode(error) ?? (error as Error).name }));
  }
}

function tlsOf({ tls }: VaultOptions, context: SourceContext): Tls {
  const { env } = context;
  const file = (variable: string): string | undefined =>
    env[variable] ? readNamed(variable, env[variable], context) : undefined;
  return {
    ca: tls?.ca ?? file('VAULT_CACERT') ?? (env.VAULT_CACERT_BYTES || file('VAULT_CAPATH')),
    cert: tls?.cert ?? file('VAULT_CLIENT_CERT'),
    key: tls?.key ?? file('VAULT_CLIENT_KEY'),
    ...(env.VAULT_TLS_SERVER_NAME && { servername: env.VAULT_TLS_SERVER_NAME }),
    ...(!tls?.ca && /^(1|t|true)$/i.test(env.VAULT_SKIP_VERIFY ?? '') && { rejectUnauthorized: false }),
  };
}

export function serverOf(options: VaultOptions, context: SourceContext): Server {
  const { env } = context;
  /** The first of `names` that is set. */
  function variable<Value>(
    names: string[],
    read: (text: string) => Value | undefined,
    expected: Rule['wanted'],
  ): Value | undefined {
    const name = names.find((one) => env[one]);
    const value = name === undefined ? undefined : read(env[name]!);
    if (name && !value) throw new RemoteError(say('remote.bad-variable', { variable: name, expected: say(expected) }));
    return value;
  }

  checkOptions(options, RULES);
  const url = baseUrl(options.address) ?? variable(['VAULT_AGENT_ADDR', 'VAULT_ADDR'], baseUrl, 'remote.an-address');
  if (!url) throw new RemoteError(say('vault.no-address'), { hint: say('vault.no-address-hint') });
  checkTlsIsUsed(options, [url]);
  const proxy = options.proxy ?? variable(['VAULT_PROXY_ADDR', 'VAULT_HTTP_PROXY'], proxyUrl, 'remote.a-web-url')?.href;
  return {
    url,
    namespace: options.namespace ?? env.VAULT_NAMESPACE,
    timeout: options.timeout ?? variable(['VAULT_CLIENT_TIMEOUT'], millisecondsOf, 'vault.a-duration'),
    proxy: proxyRule(proxy, context),
    limit: context.limits.fileSize,
    queue: queueOf(SOCKETS),
    tls: () => tlsOf(options, context),
  };
}
