export type { Builtins } from '../generate/model/builtin-names.js';
export type { HelpStyle } from '../generate/help/style.js';
export type { Context, Handler, Handlers } from './handlers.js';
export type { RunInputs } from './inputs.js';
export { run } from './run.js';
export { kit } from './kits.js';
