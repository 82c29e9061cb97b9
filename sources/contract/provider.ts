// What all providers share: a complete context, and the rule that a failure is a reading.
import type { Observable } from 'rxjs';
import { processWords } from '../argv/process-words.js';
import { REAL_FILES } from '../file/real-files.js';
import { say } from '../text/messages.js';
import { attempt } from './attempt.js';
import { NO_FILES } from './file-system.js';
import { currentProcess, hasFileSystem, processEnv } from './host.js';
import { DEFAULT_LIMITS } from './limits.js';
import type { Names } from './names.js';
import { observable } from './observable.js';
import type { Fault, Reading, Source, SourceContext } from './source.js';

const NO_NAMES: Names = {
  program: 'config',
  root: {
    path: '',
    get lineage() {
      return [this];
    },
    commands: new Map(),
    hidden: false,
    stopAtPositional: false,
    flags: new Map(),
    closedFlags: new Map(),
    positionals: [],
  },
  parser: {},
  open: true,
  controls: {},
  setsOption: () => false,
  isDeclared: () => false,
};

/** Stands for the process's working folder once that has been deleted. No file is found in it. */
export const LOST_FOLDER = '/(a deleted folder)';

/** Fills what `given` leaves out from the process. */
export function completeContext(given: Partial<SourceContext> = {}): SourceContext {
  return {
    ...given,
    names: given.names ?? NO_NAMES,
    cwd: given.cwd ?? (hasFileSystem() ? attempt(() => currentProcess()!.cwd(), LOST_FOLDER) : '/'),
    fs: given.fs ?? (hasFileSystem() ? REAL_FILES : NO_FILES),
    env: given.env ?? processEnv(),
    ...(given.argv ? { argv: given.argv } : processWords()),
    limits: given.limits ?? DEFAULT_LIMITS,
    pipes: given.pipes ?? new Map(),
  };
}

/** In a sandbox such as Jest's, Node's own errors are not `instanceof Error`. */
export const messageOf = (error: unknown): string =>
  error instanceof Error || Object.prototype.toString.call(error) === '[object Error]'
    ? (error as Error).message
    : String(error);

/**
 * The reading of a source that threw. It could not be reached, so under `watch` its last good reading stands in. The
 * error itself is dropped, since its fields may hold credentials.
 */
export function failedReading({ kind, name }: Pick<Source, 'kind' | 'name'>, error: unknown): Reading {
  const says = say('source.failed', { reason: messageOf(error) });
  const fault: Fault = { code: 'unreadable', says, origin: { kind, name } };
  return { layers: [], faults: [fault], lookups: [{ kind, name, found: false }], isOutage: true };
}

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as { then?: unknown } | null | undefined)?.then === 'function';

interface Provider<Result> extends Pick<Source, 'kind' | 'name' | 'async'> {
  read(context: SourceContext): Result;
  /** Default: the one reading. `read` is the provider's own, made safe. */
  observe?(context: SourceContext, read: () => Result): Observable<Reading>;
}

/** Makes a source whose `read` never throws, and whose `observe` loads RxJS only when it is called. */
export function provide<Result extends Reading | Promise<Reading>>(provider: Provider<Result>): Source {
  const fail = (error: unknown): Reading => failedReading(provider, error);
  function read(context: SourceContext): Result {
    try {
      const reading = provider.read(context);
      return (reading instanceof Promise ? reading.catch(fail) : reading) as Result;
    } catch (error) {
      return fail(error) as Result;
    }
  }
  return {
    kind: provider.kind,
    name: provider.name,
    async: provider.async,
    read: (given) => read(completeContext(given)),
    observe(given) {
      const context = completeContext(given);
      return observable((subscriber) => {
        const end = (): void => subscriber.complete();
        const endWith = (error: unknown): void => (subscriber.next(fail(error)), end());
        try {
          const readings$ = provider.observe?.(context, () => read(context)) ?? streamOf(read(context));
          return readings$.subscribe({ next: (reading) => subscriber.next(reading), error: endWith, complete: end });
        } catch (error) {
          return endWith(error);
        }
      });
    },
  };
}

/** One reading as a stream, at once if it is no promise. */
export function streamOf(reading: Reading | Promise<Reading>): Observable<Reading> {
  return observable((subscriber) => {
    const give = (one: Reading): void => (subscriber.next(one), subscriber.complete());
    if (reading instanceof Promise) reading.then(give, (error: unknown) => subscriber.error(error));
    else give(reading);
  });
}
