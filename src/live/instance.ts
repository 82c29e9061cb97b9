// One opening of a resource, from the call of `open` to the end of `close`. What was opened is closed exactly once.
import { isThenable } from '../../sources/contract/provider.js';
import type { ResourceOptions } from './live.js';

/** The default of `timeout` and of `drain`, in milliseconds. */
const DEFAULT_WAIT = 30_000;

/** Why varve stopped waiting for an `open` or a `close`. It is also the reason of the signal that `open` was given. */
class TimedOut extends Error {
  override readonly name = 'TimeoutError';
}

export interface Instance {
  readonly thing: unknown;
  /** How many calls of `use` are running on it. */
  users: number;
  /** It is set while the instance drains. */
  onIdle?: () => void;
}

/** What an instance needs of its watch. */
export interface Surroundings {
  /** Keeps alive what it was opened with, such as a lease, until the function that it gives is called. */
  hold(): () => void;
  onCloseFailed(thrown: unknown): void;
}

/** `work`, unless `time` passes or `signal` aborts first. What is no promise needs no timer. */
function within(time: number, work: unknown, signal?: AbortSignal): Promise<unknown> {
  if (!isThenable(work)) return Promise.resolve(work);
  let timer: NodeJS.Timeout;
  return new Promise((resolve, reject) => {
    timer = setTimeout(() => reject(new TimedOut(`it timed out after ${time} ms`)), time);
    signal?.addEventListener('abort', () => reject(signal.reason));
    if (signal?.aborted) reject(signal.reason);
    work.then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}

function dispose(thing: unknown): unknown {
  const methods = Object(thing) as Partial<AsyncDisposable & Disposable>;
  return (methods[Symbol.asyncDispose] ?? methods[Symbol.dispose])?.call(thing);
}

/** Calls `close`, and never rejects. */
async function shut(thing: unknown, options: ResourceOptions, around: Surroundings): Promise<void> {
  try {
    await within(options.timeout ?? DEFAULT_WAIT, options.close ? options.close(thing) : dispose(thing));
  } catch (thrown) {
    around.onCloseFailed(thrown);
  }
}

/** It rejects if `open` fails or times out, or `attempt` is aborted. What `open` gives after that is closed at once. */
export async function openInstance(
  value: unknown,
  options: ResourceOptions,
  attempt: AbortController,
  around: Surroundings,
): Promise<Instance> {
  const { signal } = attempt;
  const given = options.open(value, { signal });
  const opening = isThenable(given) ? Promise.resolve(given) : given;
  try {
    return { thing: await within(options.timeout ?? DEFAULT_WAIT, opening, signal), users: 0, onIdle: undefined };
  } catch (error) {
    if (error instanceof TimedOut) attempt.abort(error);
    const closeLate = (thing: unknown): Promise<void> => shut(thing, options, around);
    // It holds no lease meanwhile, since an `open` that hangs may never end.
    if (signal.aborted) Promise.resolve(opening).then(closeLate, () => undefined);
    throw error;
  }
}

/** Closes it once its last user is done, or after `drain`, and never in the tick of the call. It never rejects. */
export async function retire(instance: Instance, options: ResourceOptions, around: Surroundings): Promise<void> {
  const release = around.hold();
  const idle = instance.users > 0 && new Promise<void>((done) => (instance.onIdle = done));
  await within(options.drain ?? DEFAULT_WAIT, idle).catch(() => undefined);
  await shut(instance.thing, options, around);
  release();
}
