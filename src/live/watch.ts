import { builtin, currentProcess, hasFileSystem } from '../../sources/contract/host.js';
import { checkOptions, FUNCTION, MILLISECONDS } from '../../sources/contract/requirements.js';
import { openHub } from '../../sources/watch/hub.js';
import { keepAlive } from '../../sources/watch/timers.js';
import { inputsOf } from '../load/inputs.js';
import { outcomeOf, type AnyCommand } from '../load/snapshot.js';
import { planStart } from '../start/start.js';
import { secretsOf } from '../resolve/state/secret-texts.js';
import type { CommandName, Config } from '../schema/definition.js';
import { asList } from '../schema/model.js';
import { goLive } from './go-live.js';
import type { Live, WatchInputs, WatchOptions } from './live.js';
import { eventsOf, openSession } from './session.js';

const OPTIONS = {
  accept: FUNCTION,
  acceptTimeout: MILLISECONDS,
  poll: MILLISECONDS,
  settle: { ...MILLISECONDS, holds: (given: unknown) => given === 0 || MILLISECONDS.holds(given) },
};

function checkWatchOptions(options: WatchOptions): void {
  checkOptions(options, OPTIONS, { refused: 'none' });
  for (const name of asList(options.reloadOn)) {
    // eslint-disable-next-line no-restricted-syntax -- Signals are the running process's, whatever files are read.
    const exists = hasFileSystem() && Object.hasOwn(builtin('os').constants.signals, name);
    if (!exists || name === 'SIGKILL' || name === 'SIGSTOP')
      throw new TypeError(`\`reloadOn\` must name a signal that this process can catch, such as SIGHUP, not ${name}`);
  }
}

/**
 * Loads the settings and keeps them current. It fails as `load` would. After that a bad change is a rejection, and the
 * last good values stay.
 */
export function watch<C extends Config, Name extends CommandName<C> = CommandName<C>>(
  config: C,
  inputs?: WatchInputs<C, Name>,
): Promise<NoInfer<Live<C, Name>>>;
/** Follows the sources that a snapshot was read from, such as the one that `run` gave a handler. */
export function watch<C extends Config, Name extends CommandName<C>>(
  snapshot: { readonly command: Name | NoInfer<AnyCommand<C>>; readonly '~config'?: C | Config },
  options?: NoInfer<WatchOptions<C, Name> & Pick<WatchInputs, 'onWarning' | 'exitOnError'>>,
): Promise<NoInfer<Live<C, Name>>>;
export async function watch(from: object, given: WatchInputs = {}): Promise<unknown> {
  const loaded = from ? outcomeOf(from) : undefined;
  const options: WatchInputs = inputsOf(loaded ? { name: '', '~model': loaded.plan.model } : (from as Config), given);
  checkWatchOptions(options);
  const { signal, persistent, reloadOn } = options;
  signal?.throwIfAborted();
  const plan = loaded?.plan ?? planStart(from as Config, options);
  const session = openSession(plan, hasFileSystem() ? openHub(options) : undefined);
  const { turns, held } = session;
  if (persistent !== false) held.add(keepAlive());
  if (signal) held.add(eventsOf(signal, 'abort').subscribe(() => void session.close()));
  const letEnd = keepAlive();
  try {
    for (;;) {
      // A source may abort while it is first asked.
      signal?.throwIfAborted();
      const turn = turns.take({ outcome: loaded, secrets: loaded && (() => secretsOf(loaded.resolution)) });
      signal?.throwIfAborted();
      if (turn) {
        const live = goLive(turn, { session, options, loaded, telling: given, keepAlive });
        for (const name of asList(reloadOn))
          held.add(eventsOf(currentProcess()!, name).subscribe(() => void live.reload()));
        return live;
      }
      await turns.news();
    }
  } catch (error) {
    await session.close();
    throw error;
  } finally {
    letEnd();
  }
}
