// The inputs `argv` and `env` of a definition, which the program reads in place of its process's.
import { inputsOf, type Inputs } from '../load/inputs.js';
import type { Config } from '../schema/definition.js';

/** The words that the definition fixes. Nothing if it only hands on those of the process. */
export function ownWords(config: Config): readonly string[] | undefined {
  const { argv } = inputsOf<Inputs>(config);
  const isHandedOn = !!argv?.length && argv.join('\0') === process.argv.slice(2).join('\0');
  return isHandedOn ? undefined : argv;
}

export interface OwnVariables {
  readonly record: Readonly<Record<string, string>>;
  /** The starts of the names that the program may get besides. The empty text if it reads the environment. */
  readonly hidden: readonly string[];
}

/** The variables that the definition fixes, less those that it hands on from the process. */
export function ownVariables(config: Config): OwnVariables {
  const { env = process.env } = inputsOf<Inputs>(config);
  const isOpen = Object.keys(process.env).every((name) => name in env);
  const entries = Object.entries(env).filter(([name, text]) => !isOpen || text !== process.env[name]);
  return {
    record: Object.fromEntries(entries.flatMap(([name, text]) => (text === undefined ? [] : [[name, text]]))),
    // A name with no value here is one that the definition takes from a variable which this machine lacks.
    hidden: isOpen ? [''] : entries.flatMap(([name, text]) => (text === undefined ? name : [])),
  };
}
