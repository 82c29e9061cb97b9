// The three streams of a run, and what happens when the reader of stdout goes away.

/** Where text goes. `process.stdout` is one, and so is any object with a `write`. */
export interface Output {
  write(data: string | Uint8Array): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** Where text comes from. `process.stdin` is one, and so is any readable stream. */
export interface Input extends AsyncIterable<string | Uint8Array> {
  readonly isTTY?: boolean;
}

export interface Streams {
  readonly stdin: Input;
  readonly stdout: Output;
  readonly stderr: Output;
}

/** The streams given, else the process's. Node opens one when it is first asked for, so they are asked for late. */
export const streamsOf = (given: Partial<Streams>): Streams => ({
  get stdin() {
    return given.stdin ?? process.stdin;
  },
  get stdout() {
    return given.stdout ?? process.stdout;
  },
  get stderr() {
    return given.stderr ?? process.stderr;
  },
});

export type WriteError = Error & { readonly code?: string };

const OURS = Symbol.for('varve.write-failure');

/**
 * Resolves with the error of the first write that fails. The listener outlives the run, as a handler's timers may, and
 * takes the place of an earlier run's.
 */
export function writeFailure(output: Output): Promise<WriteError> {
  const stream = output as Partial<NodeJS.WritableStream>;
  return new Promise((resolve) => {
    const earlier = stream.listeners?.('error').find((listener) => OURS in listener);
    if (earlier) stream.off?.('error', earlier as never);
    stream.on?.('error', Object.assign(resolve, { [OURS]: true }));
  });
}
