// The built-in commands are declared in src/generate, since generated docs list them too.
export { withBuiltins, type Builtins } from '../../generate/builtin-commands.js';
