// The public types of live reload.
/// <reference lib="esnext.disposable" preserve="true" />
import type { Observable } from 'rxjs';
import type { Problem } from '../../sources/contract/source.js';
import type { Inputs } from '../load/inputs.js';
import type { PathIn, Snapshot } from '../load/snapshot.js';
import type { ConfigError } from '../report/problems.js';
import type { CommandName, Config, Values } from '../schema/definition.js';
import type { ValueAt } from '../schema/infer.js';
import type { Options } from '../schema/option.js';

/** One value that differs from the snapshot before. Secrets are masked, so `from` and `to` may both be `'***'`. */
export interface Change {
  readonly path: string;
  /** Undefined if it had no value. */
  readonly from: unknown;
  /** Undefined if it has none now. */
  readonly to: unknown;
}

export interface Revision {
  /** Counts the snapshots that were emitted, from 1. */
  readonly revision: number;
  /** What differs from the revision before. A list, and a secret of any shape, is one change. */
  readonly changes: readonly Change[];
  /** The paths of the options with `reload: false` whose sources now say something else than `values` does. */
  readonly needsRestart: readonly string[];
}

/** A snapshot that `watch` gave. */
export type LiveSnapshot<C extends Config | Options = Config, Name extends CommandName<C> = CommandName<C>> = Snapshot<
  C,
  Name
> &
  Revision;

/** How a `reload()` ended. */
export interface Reload<C extends Config | Options = Config, Name extends CommandName<C> = CommandName<C>> {
  /** The snapshot in use now. */
  readonly current: LiveSnapshot<C, Name>;
  /** It is a later revision than the one in use at the call. */
  readonly changed: boolean;
  /** Why what was read is not in use, if it is not. */
  readonly error: ConfigError | undefined;
}

/** How `watch` follows its sources. */
export interface WatchOptions<C extends Config = Config, Name extends CommandName<C> = CommandName<C>> {
  /** Sees each snapshot after the first before it is used, and refuses it by throwing. It may be async. */
  accept?(next: LiveSnapshot<C, Name>, previous: LiveSnapshot<C, Name>): unknown;
  /** The milliseconds after which an `accept` that has not ended counts as a refusal. Default: it is waited for. */
  readonly acceptTimeout?: number;
  /** A signal, or several, on which to `reload()`. */
  readonly reloadOn?: `SIG${string}` | readonly `SIG${string}`[];
  /** Checks the files every so many milliseconds in place of waiting for events, which some mounts do not give. */
  readonly poll?: number;
  /** The milliseconds for which no file must have changed before all are read, for writers that change them apart. */
  readonly settle?: number;
  /** `false` lets the process end while it is watching. */
  readonly persistent?: boolean;
  /** Closes the watch. If that is before the first snapshot, `watch` rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The inputs of `load`, and how to follow them. */
export interface WatchInputs<C extends Config = Config, Name extends CommandName<C> = CommandName<C>>
  extends Inputs<C, Name>, WatchOptions<C, Name> {}

/** How a resource is opened from its values, and closed. */
export interface ResourceOptions<Value = unknown, Thing = unknown> {
  /**
   * Opens it and proves that it works. If this throws, the change is refused, so it must close what it has half opened.
   * `signal` aborts when varve stops waiting for it.
   */
  open(value: Value, context: { readonly signal: AbortSignal }): Thing | PromiseLike<Thing>;
  /** Is called once for each thing that `open` gave. Default: the thing's `Symbol.asyncDispose` or `Symbol.dispose`. */
  close?(thing: Thing): unknown;
  /** The milliseconds that `open` may take, and for which `close` is waited for. Default: 30,000. */
  readonly timeout?: number;
  /** The milliseconds for which a thing that has been replaced waits for its last `use`. Default: 30,000. */
  readonly drain?: number;
  /** What errors and the inspector call it. Default: its path. */
  readonly name?: string;
}

/** A pool, a client or the like, which is opened anew when its settings change. */
export interface Resource<Thing> extends AsyncDisposable {
  /** The one that goes with `live.current`. It may be closed after any `await`, so give longer work to `use`. */
  readonly current: Thing;
  /** Calls `work` with the current one, which stays open until `work` has ended. It rejects once the resource is closed. */
  use<Result>(work: (thing: Thing) => Result): Promise<Awaited<Result>>;
  /** Stops following the settings, and closes it when its last `use` has ended. The watch goes on. */
  close(): Promise<void>;
}

/** @internal A resource, for the inspector. Times are those of `Date.now()`. */
export interface ResourceState {
  readonly name: string;
  /** When the one in use came into use. */
  readonly since: number;
  readonly users: number;
  /** Those that are out of use, and not yet closed. */
  readonly draining: readonly { readonly since: number; readonly users: number }[];
  /** How often it could not be opened anew. */
  readonly failures: number;
  readonly lastFailure?: { readonly time: number; readonly problem: Problem };
}

/**
 * Settings that stay current. Its streams never error, and end on `close()`. Iterating it gives `snapshots$`. A
 * function that takes `Live<typeof sharedGroups>` accepts the watch of any program or command that has those groups.
 */
export interface Live<C extends Config | Options = Config, Name extends CommandName<C> = CommandName<C>>
  extends AsyncIterable<LiveSnapshot<C, Name>>, AsyncDisposable {
  /** The last good snapshot. */
  readonly current: LiveSnapshot<C, Name>;
  /** Why the sources as they stand are not in use, for a health check. It clears when they are good again. */
  readonly error: ConfigError | undefined;
  /** The current snapshot, then each new one. */
  readonly snapshots$: Observable<LiveSnapshot<C, Name>>;
  /** Each change that was refused. What a subscriber throws comes here too, with the code `handler-failed`. */
  readonly rejections$: Observable<ConfigError>;
  /** @internal The same without the failures of subscribers. Listening here does not count as handling those. */
  readonly refusals$: Observable<ConfigError>;
  /** @internal `error`, each time that it changes, after the snapshot or the rejection that goes with it. */
  readonly errors$: Observable<ConfigError | undefined>;
  /** @internal */
  resources(): ResourceState[];
  /** The value at `path` now, then each new one. Secrets are not masked. */
  select<const P extends PathIn<Values<C, Name>> | readonly (string | number)[]>(
    path: P,
  ): Observable<ValueAt<Values<C, Name>, P>>;
  /** What `pick` makes of the values now, then each result with another content. */
  select<Picked>(pick: (values: Values<C, Name>) => Picked): Observable<Picked>;
  /**
   * Opens something with the value at `path`, and again whenever that changes. A change takes effect only if all its
   * resources open. It rejects if the first `open` fails.
   */
  resource<const P extends PathIn<Values<C, Name>> | readonly (string | number)[], Thing>(
    path: P,
    options: ResourceOptions<ValueAt<Values<C, Name>, P>, Thing>,
  ): Promise<Resource<Thing>>;
  /** The same for what `pick` makes of the values. Its results are compared by content. */
  resource<Picked, Thing>(
    pick: (values: Values<C, Name>) => Picked,
    options: ResourceOptions<Picked, Thing>,
  ): Promise<Resource<Thing>>;
  /** `text` with the secrets masked: those of `current`, and the last 1,000 that were rotated out. */
  redact(text: string): string;
  /** Reads every source again. It never rejects. */
  reload(): Promise<Reload<C, Name>>;
  /** Closes the resources, the last first, and releases every handle and timer. Nothing is emitted once it has been called. */
  close(): Promise<void>;
}
