import type { Readable } from 'node:stream';
import { builtin } from '../../contract/host.js';

/**
 * Hands each line of a stream to `take`, though its chunks may end anywhere, even inside a character. The last line
 * needs no newline: the gateway gives none to an error. It destroys the stream and rejects with what `take` throws, or
 * with `tooLong()` once a line has more than `limit` bytes.
 */
export async function eachLine(
  stream: Readable,
  limit: number,
  tooLong: () => Error,
  take: (line: string) => void,
): Promise<void> {
  let parts: Buffer[] = [];
  let length = 0;

  function split(chunk: Buffer): void {
    for (let start = 0; start < chunk.length;) {
      const newline = chunk.indexOf(10, start);
      const end = newline < 0 ? chunk.length : newline;
      length += end - start;
      if (length > limit) throw tooLong();
      if (newline < 0) return void parts.push(chunk.subarray(start));
      const line =
        parts.length > 0
          ? Buffer.concat([...parts, chunk.subarray(start, end)]).toString()
          : chunk.toString('utf8', start, end);
      parts = [];
      length = 0;
      start = end + 1;
      if (line) take(line);
    }
  }

  await new Promise<void>((resolve, reject) => {
    builtin('stream').finished(stream, (error) => (error ? reject(error) : resolve()));
    stream.on('data', (chunk: Buffer) => {
      try {
        if (!stream.destroyed) split(chunk);
      } catch (error) {
        reject(error);
        stream.destroy();
      }
    });
  });
  if (length > 0) take(Buffer.concat(parts).toString());
}
