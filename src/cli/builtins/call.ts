import type { Builtins } from '../../generate/builtin-commands.js';
import type { HelpStyle } from '../../generate/help/style.js';
import type { Inputs } from '../../load/inputs.js';
import type { Plan } from '../../load/plan.js';
import type { Config } from '../../schema/definition.js';
import type { Streams } from '../streams.js';

export type Outputs = Pick<Streams, 'stdout' | 'stderr'>;

/** The inputs of `run` that built-in commands heed. */
export interface BuiltinInputs extends Inputs {
  readonly builtins?: Builtins;
  readonly mcp?: boolean;
  readonly help?: HelpStyle;
}

/** One use of a built-in command. */
export interface Call {
  readonly config: Config;
  readonly inputs: BuiltinInputs;
  readonly io: Outputs;
  /** The program's own plan for these words, for its environment, catalog and control flags. */
  readonly plan: Plan;
  readonly path: string;
  readonly words: readonly string[];
  /** The words less those that name the built-in command. */
  readonly rest: readonly string[];
}
