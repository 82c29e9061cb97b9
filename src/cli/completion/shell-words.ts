// Quoting as shells do it, for a line that is still being typed.

export interface Line {
  /** The finished words, less their quotes. */
  readonly before: readonly string[];
  /** The word at the end, which is empty after a space. */
  readonly current: string;
  /** The quote that is still open, or `''`. */
  readonly quote: string;
}

export function splitLine(line: string): Line {
  const before: string[] = [];
  let current: string | undefined;
  let quote = '';
  for (let at = 0; at < line.length; at++) {
    const sign = line[at]!;
    if (quote === '' && /[ \t\n]/.test(sign)) {
      if (current !== undefined) before.push(current);
      current = undefined;
      continue;
    }
    current ??= '';
    if (sign === quote) quote = '';
    else if (quote === '' && (sign === '"' || sign === "'")) quote = sign;
    else if (sign === '\\' && (quote === '' || (quote === '"' && /["\\$`]/.test(line.charAt(at + 1))))) {
      current += line.charAt(++at);
    } else current += sign;
  }
  return { before, current: current ?? '', quote };
}

/** `text` as Bash needs it inside the open `quote`, so that none of it is run or expanded. */
export function quoteFor(quote: string, text: string): string {
  if (quote === "'") return text.replaceAll("'", `'\\''`);
  if (quote === '"') return text.replace(/["\\$`]/g, '\\$&').replaceAll('!', `"\\!"`);
  return text.replace(/[^\w%+,./:=@\P{ASCII}-]/gu, '\\$&');
}

/** A word of Nushell less its quotes, of which the last may be open. A backslash escapes only between double ones. */
export const nushellWord = (typed: string): string =>
  typed.replace(
    /(['`])(.*?)(?:\1|$)|"((?:\\.|[^"])*)"?/gs,
    (_, __, raw?: string, escaped: string = '') => raw ?? escaped.replace(/\\(["\\])/g, '$1'),
  );
