// The light part of a remote source. The rest is loaded when it is first read.
import { rxjs } from '../contract/late.js';
import { provide } from '../contract/provider.js';
import type { Reading, Source, SourceContext } from '../contract/source.js';
import type { Memory } from './cache.js';
import type { RemoteOptions } from './options.js';
import type { Connect } from './remote.js';

export function remoteSource<Content>(
  name: string,
  { cache }: RemoteOptions,
  loadProtocol: () => Promise<Connect<Content>>,
): Source {
  const memory: Memory = { started: new WeakSet() };
  let protocol: Promise<Connect<Content>> | undefined;

  /** Gives the function that stops it. */
  function start(context: SourceContext, emit: (reading: Reading) => void, fail: (error: unknown) => void): () => void {
    const lifetime = new AbortController();
    Promise.all([import('./readings.js'), (protocol ??= loadProtocol())])
      .then(([{ emitReadings }, connect]) =>
        emitReadings({ name, connect, cache, memory }, context, lifetime.signal, emit),
      )
      .catch(fail);
    return () => lifetime.abort();
  }

  return provide({
    kind: 'remote',
    name,
    async: true,
    read: (context) =>
      new Promise<Reading>((resolve, reject) => {
        const stop = start(context, (reading) => (stop(), resolve(reading)), reject);
      }),
    observe: (context) =>
      new rxjs.Observable<Reading>((subscriber) =>
        start(
          context,
          (reading) => subscriber.next(reading),
          (error) => subscriber.error(error),
        ),
      ),
  });
}
