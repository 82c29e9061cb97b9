/**
 * At most `length` characters of `text`, with `…` for what is left out. If it first differs from `other` far from its
 * start, they are those around that place, so that two texts that differ never look the same.
 */
export function excerpt(text: string, length: number, other = ''): string {
  let same = 0;
  while (same < text.length && text[same] === other[same]) same++;
  const fits = Math.max(text.length, other.length) <= length;
  const start = fits || text === other || same < length * 0.8 ? 0 : same - Math.floor(length / 3);
  return `${start > 0 ? '…' : ''}${text.slice(start, start + length)}${start + length < text.length ? '…' : ''}`;
}
