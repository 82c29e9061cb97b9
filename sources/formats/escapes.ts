/** The pieces of text that are joined at a time. */
const BATCH = 4096;

/**
 * `text` with each match of the global `pattern` replaced. `String.replace` holds all matches at once, and a file of
 * millions of escapes would fill the heap with them.
 */
export function replaceEach(text: string, pattern: RegExp, replace: (found: string, at: number) => string): string {
  let [result, done] = ['', 0];
  const pieces: string[] = [];
  pattern.lastIndex = 0;
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    pieces.push(text.slice(done, found.index), replace(found[0], found.index));
    done = pattern.lastIndex;
    if (pieces.length >= BATCH) result += pieces.splice(0).join('');
  }
  return result + pieces.join('') + text.slice(done);
}
