// How help looks: what the program asks for, else what the terminal and the environment say.

/** Colours one piece of help, as the functions of chalk and picocolors do. */
export type Paint = (text: string) => string;

/** How help is laid out and coloured. */
export interface HelpStyle {
  /** In columns. Default: the terminal's, else `COLUMNS`, else 80. */
  readonly width?: number;
  /** Puts each description under its flag. Default: only where two columns have no room. */
  readonly stacked?: boolean;
  /** The colours to use where colour is on, or `false` for none anywhere. */
  readonly colors?: false | { readonly heading?: Paint; readonly term?: Paint; readonly note?: Paint };
}

/** Where help is going. */
export interface Terminal {
  readonly stream?: { readonly isTTY?: boolean; readonly columns?: number };
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly style?: HelpStyle;
}

export interface Look {
  readonly width: number;
  readonly stacked: boolean | undefined;
  readonly heading: Paint;
  readonly term: Paint;
  readonly note: Paint;
}

const NARROWEST = 20;

function usesColor({ stream, env }: Terminal): boolean {
  if (env.FORCE_COLOR) return !['0', 'false'].includes(env.FORCE_COLOR);
  return !env.NO_COLOR && env.TERM !== 'dumb' && stream?.isTTY === true;
}

export function lookOf(terminal: Terminal): Look {
  const { stream, env, style: { width, stacked, colors = {} } = {} } = terminal;
  const paint = (role: 'heading' | 'term' | 'note', on: number, off: number): Paint => {
    if (colors === false || !usesColor(terminal)) return (text) => text;
    return (text) => text && (colors[role]?.(text) ?? `\x1b[${on}m${text}\x1b[${off}m`);
  };
  return {
    width: Math.max(Math.floor(width || stream?.columns || Number(env.COLUMNS) || 80), NARROWEST),
    stacked,
    heading: paint('heading', 1, 22),
    term: paint('term', 36, 39),
    note: paint('note', 2, 22),
  };
}
