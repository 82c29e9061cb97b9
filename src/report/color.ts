// Whether text is coloured, and how.

/** Where text is going. */
export interface Destination {
  readonly stream?: { readonly isTTY?: boolean; readonly columns?: number };
  readonly env: Readonly<Record<string, string | undefined>>;
}

export function usesColor({ stream, env }: Destination): boolean {
  if (env.FORCE_COLOR) return !['0', 'false'].includes(env.FORCE_COLOR);
  return !env.NO_COLOR && env.TERM !== 'dumb' && stream?.isTTY === true;
}

/** The codes that turn each style on and off. */
const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], yellow: [33, 39], cyan: [36, 39] } as const;

export type Style = keyof typeof STYLES;

export const styled = (style: Style, text: string): string =>
  text && `\x1b[${STYLES[style][0]}m${text}\x1b[${STYLES[style][1]}m`;
