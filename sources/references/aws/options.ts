import type { ConnectionOptions } from '../../remote/options.js';

interface Credentials {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string;
  readonly expiration?: Date;
}

/** What `fromAws` takes. The SDK finds what is left out, from the process's variables, `~/.aws` and the machine's role. */
export interface AwsOptions extends Pick<ConnectionOptions, 'timeout' | 'tls'> {
  /** For names. An ARN has its own. */
  readonly region?: string;
  /** The URL of both services, such as that of a local stand-in. */
  readonly endpoint?: string;
  readonly profile?: string;
  /** Keys, or one of the SDK's credential providers. */
  readonly credentials?: Credentials | (() => Promise<Credentials>);
  /** The SDK's setting of that name, as in `{ httpsAgent }` for a proxy. It takes the place of `tls`. */
  readonly requestHandler?: object;
  /** Milliseconds between checks under `watch`, give or take a tenth. Default: 60,000. */
  readonly interval?: number;
}
