/** A line and a column, both counted from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A decoded file, which finds lines and columns only when it is asked for one. */
export interface SourceText {
  readonly text: string;
  positionOf(offset: number): Position;
}

export function sourceText(text: string): SourceText {
  let lineStarts: number[] | undefined;
  return {
    text,
    positionOf(offset) {
      lineStarts ??= [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
      let [low, high] = [0, lineStarts.length - 1];
      while (low < high) {
        const middle = (low + high + 1) >> 1;
        if (lineStarts[middle]! <= offset) low = middle;
        else high = middle - 1;
      }
      return { line: low + 1, column: offset - lineStarts[low]! + 1 };
    },
  };
}
