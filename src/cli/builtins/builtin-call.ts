import type { Running } from '../../generate/model/plan-context.js';
import type { Plan } from '../../load/plan.js';
import type { Config } from '../../schema/definition.js';
import type { RunInputs } from '../inputs.js';
import type { Streams } from '../streams/streams.js';

/** One use of a built-in command. */
export interface BuiltinCall extends Running {
  readonly config: Config;
  readonly inputs: RunInputs;
  readonly streams: Streams;
  /** The program's own plan for the words, for its environment, catalog and control flags. */
  readonly plan: Plan;
  readonly path: string;
  readonly words: readonly string[];
  /** The words less those that name the built-in command. */
  readonly rest: readonly string[];
}
