// The two services, through the SDK.
import { builtin } from '../../contract/host.js';
import { awsSecretsManager, awsSsm } from '../../contract/installed.js';
import { errorCode } from '../../file/content.js';
import { say } from '../../remote/messages.js';
import { RemoteError } from '../../remote/remote-error.js';

export interface Place {
  readonly service: 'secretsmanager' | 'ssm';
  readonly name: string;
  readonly region?: string;
  /** A secret's version ID, or a parameter's number. */
  readonly version?: string;
  /** A secret's staging label, or a parameter's label. */
  readonly stage?: string;
}

export type Read = (place: Place, abortSignal: AbortSignal) => Promise<string>;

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
    return async ({ name, version, stage }, abortSignal) => {
      const command = new GetSecretValueCommand({ SecretId: name, VersionId: version, VersionStage: stage });
      const answer = await client.send(command, { abortSignal });
      return textOf(answer.SecretString ?? answer.SecretBinary);
    };
  },

  ssm(settings: object): Read {
    const { SSMClient, GetParameterCommand } = peer('@aws-sdk/client-ssm', awsSsm);
    const client = new SSMClient(settings);
    return async ({ name, version, stage }, abortSignal) => {
      const Name = [name, version ?? stage].filter(Boolean).join(':');
      const answer = await client.send(new GetParameterCommand({ Name, WithDecryption: true }), { abortSignal });
      return textOf(answer.Parameter?.Value);
    };
  },
};

/** An ARN or a prefix names the service. Without one, a name that starts with a slash is a parameter. */
function serviceOf(path: string): Place {
  const [, ofArn, region] = /^arn:[\w-]+:(secretsmanager|ssm):([\w-]+):/.exec(path) ?? [];
  if (ofArn) return { service: ofArn as Place['service'], name: path, region };
  const [, named, name = ''] = /^(?:(secretsmanager|ssm):)?(.*)$/s.exec(path)!;
  return { service: (named as Place['service']) ?? (name.startsWith('/') ? 'ssm' : 'secretsmanager'), name };
}

/** No name in either service may hold a question mark. */
export function placeOf(key: string): Place {
  const [, path, field, value] = /^([^?]*)(?:\?(version|stage)=([^?&]+))?$/s.exec(key) ?? [];
  if (path === undefined) throw new RemoteError(say('aws.bad-query'));
  return { ...serviceOf(path), ...(field && { [field]: value }) };
}
