// The three streams of a run.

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
