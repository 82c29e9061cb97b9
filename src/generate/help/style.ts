// How help looks: what the program asks for, else what the terminal and the environment say.
import { styled, usesColor, type Destination, type Style } from '../../report/color.js';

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
export interface Terminal extends Destination {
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

export function lookOf(terminal: Terminal): Look {
  const { stream, env, style: { width, stacked, colors = {} } = {} } = terminal;
  const paint = (role: 'heading' | 'term' | 'note', usual: Style): Paint => {
    if (colors === false || !usesColor(terminal)) return (text) => text;
    return (text) => text && (colors[role]?.(text) ?? styled(usual, text));
  };
  return {
    width: Math.max(Math.floor(width || stream?.columns || Number(env.COLUMNS) || 80), NARROWEST),
    stacked,
    heading: paint('heading', 'bold'),
    term: paint('term', 'cyan'),
    note: paint('note', 'dim'),
  };
}
