// One resource: the instance in use, the one that waits to replace it, and those that drain.
import type { Fault, Origin } from '../../sources/contract/source.js';
import { say } from '../messages/live.js';
import type { ConfigError } from '../report/problems.js';
import { programError } from './errors.js';
import { openInstance, retire, type Instance, type Surroundings } from './instance.js';
import type { Resource, ResourceOptions, ResourceState } from './live.js';
import type { Accepted } from './revise.js';
import { changeBehind, isSameContent, selected, type Selector } from './selection.js';

/** What a resource needs of its watch. */
export interface Owner {
  inUse(): Accepted;
  secrets(): Iterable<string>;
  /** Keeps the leases of a revision alive, until the function that it gives is called. */
  hold(revision: Accepted): () => void;
  /** Tells of an error that refuses no change. */
  report(error: ConfigError): void;
}

export interface Recipe {
  readonly name: string;
  /** None if `selector` is a function. */
  readonly path: string | undefined;
  readonly selector: Selector;
  readonly options: ResourceOptions;
}

/** A resource as its watch sees it. It changes in two steps: `prepare`, and then `swap` or `discard`. */
export interface Managed {
  /** Opens it for the first time, and gives what the program gets. */
  start(): Promise<Resource<unknown>>;
  /** Opens it for `next`, if its values differ there. It gives the failure, if there is one. */
  prepare(next: Accepted): Promise<ConfigError | undefined>;
  swap(): void;
  /** Aborts the `open` of `prepare`, or closes what that gave. */
  discard(): void;
  close(): Promise<void>;
  /** Nothing until it has been opened. */
  state(): ResourceState | undefined;
}

/** A failed `open`, placed at the value that changed. With no change it is placed at the resource's own value. */
function openError({ name, path, selector }: Recipe, owner: Owner, revision: Accepted, thrown: unknown): ConfigError {
  const { snapshot, outcome } = revision;
  const before = owner.inUse().snapshot;
  const changed = before.revision < snapshot.revision ? changeBehind(selector, before, snapshot) : undefined;
  const originAt = (at?: string): Origin | undefined => (at === undefined ? undefined : snapshot.explain(at).origin);
  return programError(outcome.plan, thrown, owner.secrets(), (reason) => ({
    code: 'check-failed',
    path: path ?? changed,
    origin: originAt(changed) ?? originAt(path),
    says:
      changed && changed !== name
        ? say('live.reopen-failed', { name, changed, reason })
        : say('live.open-failed', { name, reason }),
  }));
}

function surroundings({ name, path }: Recipe, owner: Owner, revision: Accepted): Surroundings {
  const { plan } = revision.outcome;
  const faultOf = (reason: string): Fault => ({
    code: 'handler-failed',
    path,
    says: say('live.close-failed', { name, reason }),
  });
  return {
    hold: () => owner.hold(revision),
    onCloseFailed: (thrown) => owner.report(programError(plan, thrown, owner.secrets(), faultOf)),
  };
}

/** `onClosed` is called when all of it has been closed, or its first `open` has failed. */
export function manage(recipe: Recipe, owner: Owner, onClosed: () => void): Managed {
  const { name, selector, options } = recipe;
  /** What the instance in use was opened with, or is being opened with. `open` gets a result of its own, and may change it. */
  let value: unknown;
  let current: Instance | undefined;
  let prepared: { readonly instance: Instance; readonly value: unknown; readonly revision: Accepted } | undefined;
  /** That of the `open` which is under way. */
  let attempt: AbortController | undefined;
  let starting: Promise<unknown> | undefined;
  let closing: Promise<void> | undefined;
  const draining = new Map<Instance, { readonly since: number; readonly closed: Promise<void> }>();
  let history: Pick<ResourceState, 'since' | 'failures' | 'lastFailure'> = { since: 0, failures: 0 };

  function drain(instance: Instance, revision: Accepted): void {
    const retired = retire(instance, options, surroundings(recipe, owner, revision));
    draining.set(instance, { since: Date.now(), closed: retired.then(() => void draining.delete(instance)) });
  }

  /** An attempt that has been given up prepares nothing, and does not fail. */
  async function open(wanted: unknown, revision: Accepted): Promise<void> {
    const own = (attempt = new AbortController());
    try {
      const given = selected(selector, revision.snapshot.values);
      const instance = await openInstance(given, options, own, surroundings(recipe, owner, revision));
      if (attempt === own) prepared = { instance, value: wanted, revision };
      else drain(instance, revision);
    } catch (thrown) {
      if (attempt === own) throw thrown;
    } finally {
      if (attempt === own) attempt = undefined;
    }
  }

  async function prepare(next: Accepted): Promise<ConfigError | undefined> {
    try {
      const wanted = closing ? value : selected(selector, next.snapshot.values);
      if (isSameContent(wanted, value)) return undefined;
      if (!current) await starting;
      if (current && !closing) await open(wanted, next);
      return undefined;
    } catch (thrown) {
      const error = openError(recipe, owner, next, thrown);
      const lastFailure = { time: Date.now(), problem: error.problems[0]! };
      history = { ...history, failures: history.failures + 1, lastFailure };
      return error;
    }
  }

  function swap(): void {
    if (!prepared) return;
    if (current) drain(current, owner.inUse());
    [current, value, prepared] = [prepared.instance, prepared.value, undefined];
    history = { ...history, since: Date.now() };
  }

  function giveUp(): void {
    const [aborted, unused] = [attempt, prepared];
    [attempt, prepared] = [undefined, undefined];
    aborted?.abort();
    if (unused) drain(unused.instance, unused.revision);
  }

  async function closeAll(): Promise<void> {
    giveUp();
    if (current) drain(current, owner.inUse());
    await Promise.all(Array.from(draining.values(), ({ closed }) => closed));
    onClosed();
  }
  const close = (): Promise<void> => (closing ??= closeAll());

  const resource: Resource<unknown> = {
    get current() {
      return current!.thing;
    },
    async use<Result>(work: (thing: unknown) => Result): Promise<Awaited<Result>> {
      if (closing) throw new Error(`The resource "${name}" has been closed, and cannot be used`);
      const instance = current!;
      instance.users += 1;
      try {
        return await work(instance.thing);
      } finally {
        instance.users -= 1;
        if (instance.users === 0) instance.onIdle?.();
      }
    },
    close,
    [Symbol.asyncDispose]: close,
  };

  async function start(): Promise<Resource<unknown>> {
    const revision = owner.inUse();
    const openFirst = async (): Promise<void> => open((value = selected(selector, revision.snapshot.values)), revision);
    starting = openFirst().then(swap, (thrown: unknown) => openError(recipe, owner, revision, thrown));
    const error = await starting;
    if (current) return resource;
    await close();
    throw error ?? new Error(`The watch was closed before the resource "${name}" was open`);
  }

  return {
    start,
    prepare,
    swap,
    discard: () => current && giveUp(),
    close,
    state: () =>
      current && {
        name,
        ...history,
        users: closing ? 0 : current.users,
        draining: Array.from(draining, ([{ users }, { since }]) => ({ since, users })),
      },
  };
}
