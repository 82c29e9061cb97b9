// Keeps what handlers print off the wire, and gives each call its own.
import { AsyncLocalStorage } from 'node:async_hooks';
import { Readable, Writable } from 'node:stream';
import type { Output, Streams } from '../streams/streams.js';
import { MOST_BYTES, type Printed } from './result.js';

type Name = 'stdout' | 'stderr';
type Write = (data: string | Uint8Array, ...more: unknown[]) => boolean;

export interface Capture {
  /** The server's own way to stdout. */
  readonly wire: Writable;
  /** Runs `work`, and gives what it printed until it ended, through `streams`, the console or the process. */
  during<Result>(work: (streams: Streams) => Promise<Result>): Promise<[Result, Record<Name, Printed>]>;
  /** Gives the process its streams back. */
  release(): void;
}

/**
 * Keeps `stream` open, as a process's own output stays, until the function that it gives is called. `end` still reports
 * a finish for `pipeline` to wait on, but not while a source is piped in, since that would cut the source off.
 */
function keepOpen(stream: Writable): () => void {
  const [{ end }, most] = [stream, stream.getMaxListeners()];
  // Each `pipeline` leaves listeners behind, and Node's warning about that would land in some call's result.
  stream.setMaxListeners(0);
  const sources = new Set<Readable>();
  const [add, remove] = [(source: Readable) => sources.add(source), (source: Readable) => sources.delete(source)];
  stream.on('pipe', add).on('unpipe', remove);
  stream.end = (...given: unknown[]) => {
    const done = typeof given.at(-1) === 'function' ? (given.pop() as () => void) : undefined;
    if (given[0]) stream.write(given[0], given[1] as BufferEncoding);
    process.nextTick(() => {
      if ([...sources].every((source) => source.readableEnded || source.destroyed))
        for (const event of ['finish', 'close']) stream.emit(event);
      done?.();
    });
    return stream;
  };
  return () => void (stream.off('pipe', add).off('unpipe', remove).setMaxListeners(most).end = end);
}

/** Counts all that it is given, and holds no more than a result can. */
function collector(): { take(bytes: Buffer): void; printed(): Printed } {
  const chunks: Buffer[] = [];
  let bytes = 0;
  return {
    take(chunk) {
      if (bytes < MOST_BYTES) chunks.push(chunk.subarray(0, MOST_BYTES - bytes));
      bytes += chunk.length;
    },
    printed: () => ({ text: Buffer.concat(chunks).toString(), bytes }),
  };
}

/** Until `release`, what belongs to no call that is running goes to stderr. */
export function capture(streams: Streams): Capture {
  const calls = new AsyncLocalStorage<{ open: boolean } & Record<Name, ReturnType<typeof collector>>>();
  const [toWire, toLog] = [streams.stdout, streams.stderr].map((stream) => stream.write.bind(stream) as Write);

  function divert(name: Name): () => void {
    const stream = process[name];
    const original = stream.write;
    const outside = (stream as Output) === streams.stdout ? toLog! : (original.bind(stream) as Write);
    const write: Write = (data, ...more) => {
      const call = calls.getStore();
      const encoding = more.find((argument) => typeof argument === 'string') as BufferEncoding | undefined;
      const done = more.find((argument) => typeof argument === 'function');
      const bytes = typeof data === 'string' ? Buffer.from(data, encoding) : Buffer.from(data);
      if (call?.open) call[name].take(bytes);
      else outside(bytes);
      if (done) process.nextTick(done);
      return true;
    };
    stream.write = write;
    return () => void (stream.write = original);
  }
  const restorers = [divert('stdout'), divert('stderr'), keepOpen(process.stdout), keepOpen(process.stderr)];

  const sink = (take: (bytes: Buffer) => unknown): Writable =>
    new Writable({ write: (bytes: Buffer, _encoding, done) => (take(bytes), done()) });

  return {
    wire: sink((bytes) => toWire!(bytes.toString())),
    async during(work) {
      const call = { open: true, stdout: collector(), stderr: collector() };
      function own(name: Name): Writable {
        const stream = sink((bytes) => (call.open ? call[name].take(bytes) : toLog!(bytes)));
        keepOpen(stream);
        return stream;
      }
      try {
        const result = await calls.run(call, work, {
          stdin: Readable.from([]),
          stdout: own('stdout'),
          stderr: own('stderr'),
        });
        return [result, { stdout: call.stdout.printed(), stderr: call.stderr.printed() }];
      } finally {
        call.open = false;
      }
    },
    release: () => restorers.forEach((restore) => restore()),
  };
}
