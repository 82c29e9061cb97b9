import { provide } from '../contract/provider.js';
import type { Source } from '../contract/source.js';
import { readArgv } from './read-argv.js';

/** Flags, positionals and the command, from `words` or else from the input `argv`. */
export function argv(words?: readonly string[]): Source {
  return provide({
    kind: 'flag',
    name: 'argv',
    read: (context) => readArgv(words ?? context.argv, context.names, context.command),
  });
}
