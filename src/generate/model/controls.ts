// The flags that `run` answers itself. They stand here since help, docs and scripts name them too.
import type { ControlFlag } from '../../../sources/contract/names.js';
import type { Model } from '../../schema/model.js';

/** The first word of what a completion script asks. It is a flag, so that a program which lacks it refuses to run. */
export const COMPLETION_REQUEST = '--varve-complete';

const HELP: ControlFlag = { name: 'help', arity: 0 };
const VERSION: ControlFlag = { name: 'version', arity: 0 };

/** The flags that `run` adds to those of `load`. */
export const runControls = ({ definition }: Model, mcp = false): Record<string, ControlFlag> => ({
  '-h': HELP,
  '--help': HELP,
  ...(definition.version !== undefined && { '--version': VERSION }),
  ...(definition.version !== undefined &&
    definition.versionShort && { [`-${definition.versionShort.at(-1)}`]: VERSION }),
  '--error-format': { name: 'error-format', arity: 1, choices: ['text', 'json'] },
  '--jsonschema': { name: 'jsonschema', arity: 0, choices: ['tree'] },
  ...(mcp && { '--mcp': { name: 'mcp', arity: 0 } }),
});
