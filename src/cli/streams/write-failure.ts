// What happens when stdout does not take all that is written to it.
import { builtin } from '../../../sources/contract/host.js';
import type { Output, Streams } from './streams.js';

export type WriteError = Error & { readonly code?: string };

export interface OutputGuard {
  /** Resolves with the error of the first write that fails. */
  readonly failure: Promise<WriteError>;
  /** Whether output has been lost so far, which is said on stderr once. A reader that went away has lost nothing. */
  reportLoss(): boolean;
}

const OURS = Symbol.for('varve.write-failure');

/** The listener outlives the run, as a handler's timers may, and takes the place of an earlier run's. */
function listen(emitter: Partial<NodeJS.EventEmitter>, event: string, listener: (given: never) => void): void {
  const earlier = emitter.listeners?.(event).find((other) => OURS in other);
  if (earlier) emitter.off?.(event, earlier as never);
  emitter.on?.(event, Object.assign(listener, { [OURS]: true }) as never);
}

/**
 * When stdout is a file, Node makes one system call for each write and ignores how much that took, so a part that does
 * not fit is lost with no error. Writing the rest as well gets the error.
 */
function completeShortWrites(output: Output): void {
  if (output.constructor?.name !== 'SyncWriteStream') return;
  const stream = output as typeof process.stdout;
  stream._write = (chunk: Buffer, _encoding, done) => {
    try {
      for (let at = 0; at < chunk.length;) at += builtin('fs').writeSync(stream.fd, chunk, at);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}

export function guardOutput(program: string, streams: Streams, ownsProcess: boolean): OutputGuard {
  const stdout = streams.stdout as Output & Partial<NodeJS.WriteStream>;
  let first: WriteError | undefined;
  let isReported = false;
  completeShortWrites(stdout);
  const failure = new Promise<WriteError>((resolve) =>
    listen(stdout, 'error', (error: WriteError) => resolve((first ??= error))),
  );

  function reportLoss(): boolean {
    // The event comes a tick after the failure, and the program may end before that.
    const error: WriteError | null | undefined = first ?? stdout.errored;
    if (!error || error.code === 'EPIPE') return false;
    if (!isReported) streams.stderr.write(`${program}: ${error.message}\n`);
    return (isReported = true);
  }
  if (ownsProcess) listen(process, 'exit', (code: number) => void (reportLoss() && (process.exitCode = code || 1)));
  return { failure, reportLoss };
}
