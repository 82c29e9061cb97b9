// The lines of an example, in any format.
export type Lines = readonly string[];

export const commented = (lines: Lines, mark: string): string[] =>
  lines.flatMap((line) => line.split(/\r\n?|[\n\u0085\u2028\u2029]/)).map((line) => `${mark} ${line}`.trimEnd());

/** The blocks, with a blank line between each two. */
export const spaced = (blocks: readonly Lines[]): string[] =>
  blocks.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
