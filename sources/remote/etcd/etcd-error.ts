// What etcd's errors mean. The gRPC code and the message tell, as the HTTP status changes with the gateway's version.
import { say } from '../messages.js';
import { RemoteError } from '../remote-error.js';

/** The gRPC codes that say nothing against the request or the client. */
const PASSING = {
  canceled: 1,
  unknown: 2,
  deadlineExceeded: 4,
  resourceExhausted: 8,
  aborted: 10,
  internal: 13,
  unavailable: 14,
  dataLoss: 15,
};

/** This member cannot serve now. From 3.6 on, all but the first have the code of a failed precondition. */
const CANNOT_SERVE = /no leader|not leader|not supported for learner|not capable/;

/** These have such a code and yet last: an untranslated error of authentication, and the size limit of old gateways. */
const REFUSAL = /^auth: |larger than max/;

/** Older releases leave the third untranslated, and so word it as the fourth. */
const STALE_TOKEN = /invalid auth token|user name is empty|revision of auth store is old|revision in header is old/;

/** An error that etcd itself gave. The cancelling of a watch has no code. */
export class EtcdError extends RemoteError {
  constructor(
    readonly reason: string,
    code?: number,
  ) {
    const isPassing = Object.values(PASSING).includes(code!) && !REFUSAL.test(reason);
    super(say('remote.etcd-said', { reason: reason.slice(0, 200) }), {
      isOutage: isPassing || CANNOT_SERVE.test(reason),
    });
  }
}

export const isStaleToken = (error: unknown): boolean => error instanceof EtcdError && STALE_TOKEN.test(error.reason);
