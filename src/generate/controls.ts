import type { ControlFlag } from '../../sources/names.js';
import type { Model } from '../schema/model.js';

const HELP: ControlFlag = { name: 'help', arity: 0 };

/** The flags that `run` adds to those of `load`, for docs that are made with no `run` at hand. */
export const runControls = ({ definition }: Model, mcp = false): Record<string, ControlFlag> => ({
  '-h': HELP,
  '--help': HELP,
  ...(definition.version !== undefined && { '--version': { name: 'version', arity: 0 } }),
  '--error-format': { name: 'error-format', arity: 1, choices: ['text', 'json'] },
  '--jsonschema': { name: 'jsonschema', arity: 0, choices: ['tree'] },
  ...(mcp && { '--mcp': { name: 'mcp', arity: 0 } }),
});
