// What a program may tell a remote source.
import type { Format } from '../formats/format.js';

/** Certificates and keys as PEM: the content of their files, not the paths. */
export interface TlsOptions {
  /** The authorities to trust, in place of the system's. */
  readonly ca?: string | Uint8Array;
  /** This client's certificate, for a server that asks for one. */
  readonly cert?: string | Uint8Array;
  readonly key?: string | Uint8Array;
}

export interface ConnectionOptions {
  /** Milliseconds that one request may take. Default: 5,000. */
  readonly timeout?: number;
  readonly tls?: TlsOptions;
  /** The URL of an HTTP proxy, or `true` to heed `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY`. Default: none. */
  readonly proxy?: string | boolean;
}

export interface RemoteOptions extends ConnectionOptions {
  /** A file that keeps the last good reading, to start from while the remote is down. It counts from `cwd`. */
  readonly cache?: string;
  /** Expands placeholders in the remote values, which lets them read this machine's variables. */
  readonly expand?: boolean;
}

export interface HttpOptions extends RemoteOptions {
  /** Milliseconds between requests under `watch`, give or take a tenth. Default: 30,000. */
  readonly interval?: number;
  /** Sent to the origin of the URL, and to no other. */
  readonly headers?: Readonly<Record<string, string>>;
  /** The document's format, whatever its content type and extension say. */
  readonly format?: Format;
}

export interface EtcdOptions extends RemoteOptions {
  /** The client URLs of the members, as in `'https://etcd-1:2379'`. They are tried in random order. */
  readonly endpoints: readonly string[];
  /** The folder of keys to read. Under `'/shop'`, the key `/shop/database/maxConns` is `database.maxConns`. */
  readonly prefix: string;
  readonly user?: string;
  readonly password?: string;
  /** Milliseconds between the checks that a watch still hears its member. Default: 10,000. */
  readonly heartbeat?: number;
}
