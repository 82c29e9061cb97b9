// Text measured and folded as a terminal shows it.
import { eastAsianWidth } from 'get-east-asian-width';

const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

let segmenter: Intl.Segmenter | undefined;

function graphemes(text: string): string[] {
  if (isAscii(text)) return [...text];
  segmenter ??= new Intl.Segmenter('en');
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function cellsOf(grapheme: string): number {
  if (/^[\p{M}\p{Cf}]+$/u.test(grapheme)) return 0;
  return /\p{Emoji_Presentation}|\uFE0F/u.test(grapheme) ? 2 : eastAsianWidth(grapheme.codePointAt(0)!);
}

/** The number of columns that one line takes. */
export const widthOf = (text: string): number =>
  isAscii(text) ? text.length : graphemes(text).reduce((sum, grapheme) => sum + cellsOf(grapheme), 0);

/** The parts of a word between which a line may end: after a wide character, or anywhere in a word that fits no line. */
function partsOf(word: string, width: number): string[] {
  const parts = [''];
  let before = '';
  for (const grapheme of graphemes(word)) {
    const mayBreak = before !== '' && cellsOf(before) === 2 && !/\p{Pe}|\p{Po}/u.test(grapheme);
    if (mayBreak) parts.push('');
    parts[parts.length - 1] += before = grapheme;
  }
  return parts.flatMap((part) => (widthOf(part) > width ? graphemes(part) : part));
}

function wrapLine(line: string, width: number): string[] {
  if (widthOf(line) <= width) return [line];
  const margin = /^ */.exec(line)![0].slice(0, width >> 1);
  const lines = [margin];
  for (const [, gap, word] of line.trimStart().matchAll(/( *)([^ ]+)/g)) {
    for (const [index, part] of partsOf(word!, width - margin.length).entries()) {
      const longer = lines.at(-1)! + (index === 0 ? gap : '') + part;
      if (widthOf(longer) <= width || lines.at(-1) === margin) lines[lines.length - 1] = longer;
      else lines.push(margin + part);
    }
  }
  return lines;
}

/** `text` as lines of at most `width` columns. Its own line ends and indents stay. */
export const wrap = (text: string, width: number): string[] =>
  text.split('\n').flatMap((line) => wrapLine(line, width));
