import type { Inputs } from '../load/inputs.js';
import type { Config } from '../schema/definition.js';
import type { Streams } from './streams.js';

/** The inputs of `load`, and what only a command-line program has. */
export interface RunInputs<C extends Config = Config> extends Inputs<C>, Partial<Streams> {}
