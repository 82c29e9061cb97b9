// From what a remote gives to readings.
import type { Reading, SourceContext } from '../contract/source.js';
import { absolutePath } from '../file/places.js';
import { cacheOf, type Memory } from './cache.js';
import type { Connect } from './remote.js';
import { readingOfFailure, RemoteError } from './remote-error.js';

export interface Reader<Content> {
  readonly name: string;
  readonly connect: Connect<Content>;
  readonly cache: string | undefined;
  readonly memory: Memory;
}

/** Calls `emit` with the current reading, then with each new one, until `signal` aborts. */
export async function emitReadings<Content>(
  reader: Reader<Content>,
  context: SourceContext,
  signal: AbortSignal,
  emit: (reading: Reading) => void,
): Promise<void> {
  const origin = { kind: 'remote', name: reader.name } as const;
  const session = { signal, holdsProcess: true };
  let latest: Content | RemoteError | undefined;
  let isOutageHeld = false;
  const { watcher } = context;
  const isReload = watcher && reader.memory.started.has(watcher);

  /** The outage is told once the cached reading is in use. Any sooner, it would keep `watch` from starting. */
  function startFrom(cached: Reading): void {
    function tell(): void {
      if (isOutageHeld && latest instanceof RemoteError) emit(readingOfFailure(latest, origin));
      isOutageHeld = false;
    }
    isOutageHeld = true;
    emit({ ...cached, onAccepted: () => queueMicrotask(tell) });
  }

  try {
    const remote = reader.connect(reader.name, context);
    const { addresses } = remote;
    const name = reader.cache;
    const file = name && { name, path: absolutePath(name, context.cwd, context), addresses };
    const cache = file ? cacheOf(file, remote, origin, reader.memory, context) : undefined;

    await remote.follow(session, (outcome) => {
      if (signal.aborted) return;
      const before = latest;
      const isOutage = outcome instanceof RemoteError && outcome.details.isOutage === true;
      latest = outcome;
      session.holdsProcess = false;
      if (watcher && !before) reader.memory.started.add(watcher);
      isOutageHeld &&= isOutage;
      if (!(outcome instanceof RemoteError)) emit(cache?.keep(outcome) ?? remote.readingOf(outcome));
      else if (!isOutageHeld && !(before instanceof RemoteError && before.message === outcome.message)) {
        const cached = isOutage && !before && !isReload ? cache?.recall(outcome) : undefined;
        if (cached && 'layers' in cached) startFrom(cached);
        else emit(readingOfFailure(outcome, origin, cached));
      }
    });
  } catch (error) {
    if (signal.aborted) return;
    if (!(error instanceof RemoteError)) throw error;
    emit(readingOfFailure(error, origin));
  }
}
