import type { HelpStyle } from '../generate/help/style.js';
import type { Builtins } from '../generate/model/builtin-names.js';
import type { Inputs } from '../load/inputs.js';
import type { Config } from '../schema/definition.js';
import type { Streams } from './streams/streams.js';

/** The inputs of `load`, and what only a command-line program has. The streams default to the process's. */
export interface RunInputs<C extends Config = Config> extends Inputs<C>, Partial<Streams> {
  /** Adds commands such as `help`, `completion` and `config check`: all of them, or those listed. */
  readonly builtins?: Builtins;
  /** Adds `--mcp`, which serves the commands as tools for agents. */
  readonly mcp?: boolean;
  /** The look of help. */
  readonly help?: HelpStyle;
  /** @internal The words that start the program, where it is a subcommand of another. */
  readonly calledAs?: string;
}
