// The SDK's errors, by name alone: their messages may quote the signed request, and with it the session's token.
import { say } from '../../remote/messages.js';
import { isOutageStatus, RemoteError, remoteErrorOf } from '../../remote/remote-error.js';
import type { Place } from './services.js';

interface SdkError extends Error {
  readonly $metadata?: { readonly httpStatusCode?: number };
}

export function awsErrorOf(thrown: unknown, { version, stage }: Place): RemoteError {
  if (thrown instanceof RemoteError || !(thrown instanceof Error)) return remoteErrorOf(thrown);
  const { name, message, $metadata } = thrown as SdkError;
  if (name.endsWith('ProviderError'))
    return new RemoteError(say('aws.no-credentials'), { hint: say('aws.no-credentials-hint') });
  if (message.includes('Region is missing'))
    return new RemoteError(say('aws.no-region'), { hint: say('aws.no-region-hint') });
  const status = $metadata?.httpStatusCode;
  if (status === undefined || (status === 200 && 'code' in thrown)) return remoteErrorOf(thrown);
  if (status === 200) return new RemoteError(say('aws.not-aws'));
  // Both services throttle with status 400.
  const isOutage = isOutageStatus(status) || name.startsWith('Throttling');
  const isNamed = /^\w{1,80}$/.test(name) && !/^(Syntax|Type)?Error$|^Unknown/.test(name);
  const says = isNamed ? say('aws.said', { error: name, status }) : say('remote.status', { status });
  const hint = say(version || stage ? 'aws.no-version-hint' : 'aws.not-found-hint');
  return new RemoteError(says, {
    isOutage,
    isPartial: status === 500,
    hint: name.includes('NotFound') ? hint : undefined,
  });
}
