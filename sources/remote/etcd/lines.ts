/**
 * The lines of a stream whose chunks may end anywhere, even inside a character. The last line needs no newline: the
 * gateway gives none to an error. It throws `tooLong()` once a line has more than `limit` bytes.
 */
export async function* linesOf(
  chunks: AsyncIterable<Buffer>,
  limit: number,
  tooLong: () => Error,
): AsyncGenerator<string> {
  let parts: Buffer[] = [];
  let length = 0;
  for await (let chunk of chunks) {
    for (let end = chunk.indexOf(10); end >= 0; end = chunk.indexOf(10)) {
      if (length + end > limit) throw tooLong();
      if (length + end > 0) yield Buffer.concat([...parts, chunk.subarray(0, end)]).toString();
      chunk = chunk.subarray(end + 1);
      parts = [];
      length = 0;
    }
    if (chunk.length > 0) parts.push(chunk);
    length += chunk.length;
    if (length > limit) throw tooLong();
  }
  if (length > 0) yield Buffer.concat(parts).toString();
}
