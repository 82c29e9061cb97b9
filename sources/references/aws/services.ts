// The two services, through the SDK.
import { builtin } from '../../contract/host.js';
import { awsSecretsManager, awsSsm } from '../../contract/installed.js';
import { errorCode } from '../../file/content.js';
import { say } from '../../remote/messages.js';
import { RemoteError } from '../../remote/remote-error.js';

export type Read = (name: string, abortSignal: AbortSignal) => Promise<string>;

function peer<Package>(name: string, load: () => Package): Package {
  try {
    return load();
  } catch (error) {
    if (errorCode(error) !== 'MODULE_NOT_FOUND') throw error;
    throw new RemoteError(say('aws.no-package', { name }), { hint: say('aws.no-package-hint', { name }) });
  }
}

function textOf(value: string | Uint8Array | undefined): string {
  if (value === undefined) throw new RemoteError(say('aws.not-aws'));
  if (typeof value === 'string') return value;
  if (!builtin('buffer').isUtf8(value)) throw new RemoteError(say('secret.not-text'));
  return Buffer.from(value).toString();
}

/** Each makes a client from the SDK's settings. */
export const SERVICES = {
  secretsmanager(settings: object): Read {
    const { SecretsManagerClient, GetSecretValueCommand } = peer('@aws-sdk/client-secrets-manager', awsSecretsManager);
    const client = new SecretsManagerClient(settings);
    return async (SecretId, abortSignal) => {
      const answer = await client.send(new GetSecretValueCommand({ SecretId }), { abortSignal });
      return textOf(answer.SecretString ?? answer.SecretBinary);
    };
  },

  ssm(settings: object): Read {
    const { SSMClient, GetParameterCommand } = peer('@aws-sdk/client-ssm', awsSsm);
    const client = new SSMClient(settings);
    return async (Name, abortSignal) => {
      const answer = await client.send(new GetParameterCommand({ Name, WithDecryption: true }), { abortSignal });
      return textOf(answer.Parameter?.Value);
    };
  },
};

export interface Place {
  readonly service: keyof typeof SERVICES;
  readonly name: string;
  readonly region?: string;
}

/** An ARN or a prefix names the service. Without one, a name that starts with a slash is a parameter. */
export function placeOf(path: string): Place {
  const [, ofArn, region] = /^arn:[\w-]+:(secretsmanager|ssm):([\w-]+):/.exec(path) ?? [];
  if (ofArn) return { service: ofArn as Place['service'], name: path, region };
  const [, named, name = ''] = /^(?:(secretsmanager|ssm):)?(.*)$/s.exec(path)!;
  return { service: (named as Place['service']) ?? (name.startsWith('/') ? 'ssm' : 'secretsmanager'), name };
}
