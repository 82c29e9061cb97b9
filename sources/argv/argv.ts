import { provide } from '../contract/provider.js';
import type { Source } from '../contract/source.js';
import { readArgv } from './read-argv.js';

/** Flags, positionals and the command, from `words` or else from the input `argv`. */
export function argv(words?: readonly string[]): Source {
  return provide({
    kind: 'flag',
    name: 'argv',
    read({ argv, argvOwner, names, command }) {
      const reading = readArgv(words ?? argv, names, command);
      if (words || !argvOwner) return reading;
      const name = `argv (the command line belongs to ${argvOwner}, which runs this code)`;
      return { ...reading, lookups: [{ kind: 'flag', name, found: false }] };
    },
  });
}
