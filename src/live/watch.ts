import { BehaviorSubject, firstValueFrom, fromEvent, ReplaySubject, Subscription } from 'rxjs';
import { builtin, currentProcess, hasFileSystem } from '../../sources/contract/host.js';
import { openHub } from '../../sources/watch/hub.js';
import { keepAlive } from '../../sources/watch/keep-alive.js';
import { planLoad, type Plan } from '../load/plan.js';
import { outcomeOf } from '../load/snapshot.js';
import type { CommandName, Config } from '../schema/definition.js';
import { asList } from '../schema/model.js';
import { goLive, type Session } from './go-live.js';
import type { Live, WatchInputs, WatchOptions } from './live.js';
import { firstRevision } from './revise.js';
import { turnsOf, type Turn } from './turns.js';

/** A timer fires at once if its delay is longer than this. */
const LONGEST_DELAY = 2 ** 31 - 1;

function checkOptions({ accept, poll, reloadOn }: WatchOptions): void {
  if (accept !== undefined && typeof accept !== 'function') throw new TypeError('`accept` must be a function');
  if (poll !== undefined && !(typeof poll === 'number' && poll > 0 && poll <= LONGEST_DELAY))
    throw new TypeError('`poll` must be a number of milliseconds above 0');
  for (const name of asList(reloadOn)) {
    const exists = hasFileSystem() && Object.hasOwn(builtin('os').constants.signals, name);
    if (!exists || name === 'SIGKILL' || name === 'SIGSTOP')
      throw new TypeError(`\`reloadOn\` must name a signal that this process can catch, such as SIGHUP, not ${name}`);
  }
}

function openSession(plan: Plan, { poll, persistent, signal }: WatchOptions): Session {
  const hub = hasFileSystem() ? openHub(poll) : undefined;
  const [held, rounds$, turns$] = [new Subscription(), new BehaviorSubject(0), new ReplaySubject<Turn>(1)];
  async function close(): Promise<void> {
    const closing = hub?.close();
    try {
      held.unsubscribe();
    } finally {
      await closing;
    }
  }
  if (persistent !== false) held.add(keepAlive());
  held.add(() => turns$.complete());
  if (signal) held.add(fromEvent(signal, 'abort').subscribe(() => void close()));
  held.add(turnsOf(plan, { ...plan.context, watcher: hub }, rounds$).subscribe(turns$));
  return { turns$, rounds$, held, close };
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
  const plan = loaded?.plan ?? planLoad(from as Config, inputs);
  const session = openSession(plan, inputs);
  const letEnd = keepAlive();
  try {
    const turn = await firstValueFrom(session.turns$).finally(() => inputs.signal?.throwIfAborted());
    const first = firstRevision(plan, turn, loaded);
    first.outcome.accept();
    const live = goLive(first, turn, session, inputs.accept);
    for (const name of asList(inputs.reloadOn))
      session.held.add(fromEvent(currentProcess()!, name).subscribe(() => void live.reload()));
    return live;
  } catch (error) {
    await session.close();
    throw error;
  } finally {
    letEnd();
  }
}
