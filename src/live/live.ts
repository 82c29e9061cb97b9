// The public types of live reload.
/// <reference lib="esnext.disposable" preserve="true" />
import type { Observable } from 'rxjs';
import type { Inputs } from '../load/inputs.js';
import type { PathIn, Snapshot } from '../load/snapshot.js';
import type { ConfigError } from '../report/problems.js';
import type { CommandName, Config, Values } from '../schema/definition.js';
import type { ValueAt } from '../schema/infer.js';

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
export type LiveSnapshot<C extends Config = Config, Name extends CommandName<C> = CommandName<C>> = Snapshot<C, Name> &
  Revision;

/** How a `reload()` ended. */
export interface Reload<C extends Config = Config, Name extends CommandName<C> = CommandName<C>> {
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

/** Settings that stay current. Its streams never error, and end on `close()`. Iterating it gives `snapshots$`. */
export interface Live<C extends Config = Config, Name extends CommandName<C> = CommandName<C>>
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
  /** The value at `path` now, then each new one. Secrets are not masked. */
  select<const P extends PathIn<Values<C, Name>> | readonly (string | number)[]>(
    path: P,
  ): Observable<ValueAt<Values<C, Name>, P>>;
  /** `text` with the secrets masked: those of `current`, and the last 1,000 that were rotated out. */
  redact(text: string): string;
  /** Reads every source again. It never rejects. */
  reload(): Promise<Reload<C, Name>>;
  /** Releases every handle and timer. Nothing is emitted once it has been called. */
  close(): Promise<void>;
}
