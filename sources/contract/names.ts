// The plain name tables that a source is given, so that it needs to know nothing of options and their types.
import type { Tree } from './tree.js';

/** What one spelling of a flag does. */
export interface FlagName {
  /** The option that it sets. */
  readonly path: readonly string[];
  /** How many words it needs. With 0 and no `mostWords`, it has a value only after `=`. */
  readonly arity: number;
  /** How many words it may take, if its arity is a range. */
  readonly mostWords?: number;
  /** What it stands for when it is given bare. */
  readonly bare?: Tree;
  /** `switch` and `count` have a `--no-` form. `count` and `many` add up when repeated. A `preset` takes no value. */
  readonly style: 'single' | 'many' | 'switch' | 'count' | 'preset';
  /** Subcommands do not inherit it. */
  readonly local: boolean;
  /** It is never suggested. */
  readonly hidden: boolean;
  /** For an old name: the flag to use now. */
  readonly renamedTo?: string;
  /** For a map or object: how its value starts, to set the part at `keys`. */
  readonly pairFor?: (keys: readonly string[]) => string | undefined;
}

/** Names with what they stand for. A Map is one. */
export interface NameTable<Value> extends Iterable<[string, Value]> {
  get(name: string): Value | undefined;
}

export interface PositionalName {
  readonly path: readonly string[];
  readonly required: boolean;
  /** It takes every word that the others leave. */
  readonly many: boolean;
}

export interface CommandNames {
  /** `''` for the root, `'user add'` further down. */
  readonly path: string;
  /** The root, each command below it, then this one. */
  readonly lineage: readonly CommandNames[];
  /** By name and by alias. */
  readonly commands: ReadonlyMap<string, CommandNames>;
  readonly defaultCommand?: CommandNames;
  readonly hidden: boolean;
  readonly stopAtPositional: boolean;
  /** The flags declared here, with their dashes. */
  readonly flags: NameTable<FlagName>;
  /** The flags that `flag: false` closed here, each with the variable to use, if there is one. */
  readonly closedFlags: ReadonlyMap<string, string | undefined>;
  readonly positionals: readonly PositionalName[];
}

/** How the command line is read. */
export interface ParserSettings {
  /** With `'rest'`, flags and words that the definition does not know go to `rest`. Default: `'error'`. */
  readonly unknownFlags?: 'error' | 'rest';
  /**
   * What the words after `--` are. With `'positionals'` they are like any others, as in POSIX. Default: `'rest'`, where
   * they go unless a required positional is still empty.
   */
  readonly afterDashes?: 'rest' | 'positionals';
  /** Long flags match in any letter case. */
  readonly ignoreCase?: boolean;
  /** What a second use of a flag that takes one value does. Default: `'last'`, the last wins. */
  readonly repeatedFlags?: 'last' | 'error';
}

/** A flag that steers varve and sets no option, such as `--config`. An option's own flag of the same name wins. */
export interface ControlFlag {
  readonly name: string;
  /** With 0, it has a value only after `=`. */
  readonly arity: 0 | 1;
  readonly mostWords?: undefined;
  readonly choices?: readonly string[];
}

export interface Names {
  /** The program's name, which names its files. */
  readonly program: string;
  readonly root: CommandNames;
  readonly parser: ParserSettings;
  /** There is no schema, so any flag sets a key. */
  readonly open: boolean;
  /** By spelling, with dashes. */
  readonly controls: Readonly<Record<string, ControlFlag>>;
  /** Whether a variable sets an option of the running command. */
  setsOption(variable: string): boolean;
  /** Whether a variable belongs to an option of any command. */
  isDeclared(variable: string): boolean;
  /** Whether a variable is one that a convict schema names, which has no `NAME_FILE` form. */
  isOfConvict?(variable: string): boolean;
}

/** What the command line holds besides values. */
export interface CommandLine {
  readonly command: string;
  /** The command that the words name, before a default command is taken. */
  readonly typedCommand: string;
  readonly rest: readonly string[];
  /** The values given to each control flag, by its `name`. A bare flag gives `''`. */
  readonly controls: Readonly<Record<string, readonly string[] | undefined>>;
}
