import { builtin, currentProcess, hasFileSystem } from '../../sources/contract/host.js';
import { keepAlive } from '../../sources/watch/keep-alive.js';
import { outcomeOf } from '../load/snapshot.js';
import { planStart } from '../load/start.js';
import type { CommandName, Config } from '../schema/definition.js';
import { asList } from '../schema/model.js';
import { goLive } from './go-live.js';
import type { Live, WatchInputs, WatchOptions } from './live.js';
import { firstRevision } from './revise.js';
import { eventsOf, openSession } from './session.js';

/** A timer fires at once if its delay is longer than this. */
const LONGEST_DELAY = 2 ** 31 - 1;

function checkOptions({ accept, acceptTimeout, poll, settle, reloadOn }: WatchOptions): void {
  if (accept !== undefined && typeof accept !== 'function') throw new TypeError('`accept` must be a function');
  for (const [name, time] of Object.entries({ acceptTimeout, poll, settle: settle === 0 ? undefined : settle })) {
    if (time !== undefined && !(typeof time === 'number' && time > 0 && time <= LONGEST_DELAY))
      throw new TypeError(`\`${name}\` must be a number of milliseconds above 0`);
  }
  for (const name of asList(reloadOn)) {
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
  snapshot: { readonly command: Name; readonly '~config'?: C },
  options?: NoInfer<WatchOptions<C, Name>>,
): Promise<NoInfer<Live<C, Name>>>;
export async function watch(from: object, inputs: WatchInputs = {}): Promise<unknown> {
  checkOptions(inputs);
  inputs.signal?.throwIfAborted();
  const loaded = from ? outcomeOf(from) : undefined;
  const plan = loaded?.plan ?? planStart(from as Config, inputs);
  const session = openSession(plan, inputs);
  const letEnd = keepAlive();
  try {
    const turn = await session.turns.next();
    inputs.signal?.throwIfAborted();
    const first = firstRevision(plan, turn!, loaded);
    first.outcome.accept();
    const live = goLive(first, session, inputs, loaded);
    for (const name of asList(inputs.reloadOn))
      session.held.add(eventsOf(currentProcess()!, name).subscribe(() => void live.reload()));
    return live;
  } catch (error) {
    await session.close();
    throw error;
  } finally {
    letEnd();
  }
}
