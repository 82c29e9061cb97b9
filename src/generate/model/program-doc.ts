// The JSON model of a program. Every output is made from it, and so is a user's template.

export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json };

/** What a value must be: that of an option, of a list's items, or of an object's field. */
export interface ValueDoc {
  /** As in `opt`: `'int'`, `'list'`. */
  readonly type: string;
  /** In words, with its bounds: "an integer of at least 1". */
  readonly expected: string;
  readonly description?: string;
  /** It must be given, since it has no default. `'conditional'`: that depends on other values. */
  readonly required: boolean | 'conditional';
  /** `null` is a value of it. */
  readonly nullable?: boolean;
  readonly secret: boolean;
  readonly hidden: boolean;
  /** What to use in its place. */
  readonly deprecated?: string;
  /** As a file would hold it. A secret is `'***'`. */
  readonly default?: Json;
  /** Its default is a function of other settings. */
  readonly computed?: boolean;
  readonly choices?: readonly string[];
  /** The usual values, where others are taken too. */
  readonly suggested?: readonly string[];
  /** Bounds on a number, on the length of a text, or on the count of items. */
  readonly min?: Json;
  readonly max?: Json;
  readonly pattern?: string;
  /** The items of a list, or the values of a map. */
  readonly item?: ValueDoc;
  /** The fields of an object. */
  readonly fields?: readonly (ValueDoc & { readonly name: string })[];
}

export interface OptionDoc extends ValueDoc {
  /** Where it lies in `values`: `'database.maxConns'`. */
  readonly path: string;
  /** Its key in a config file, with the section of its command: `'serve.port'`. None where no file sets it. */
  readonly key?: string;
  /** The path of the command that declares it. */
  readonly command: string;
  /** How help lists it: `'-p, --port <port>'`, `'<file>'`, or else its variable or key. */
  readonly term: string;
  /** Its main flag, then the short one and the aliases. */
  readonly flags: readonly string[];
  /** The strongest first. */
  readonly variables: readonly string[];
  readonly positional: boolean;
  readonly repeatable: boolean;
  /** Subcommands do not inherit it. */
  readonly local: boolean;
  readonly valueName: string;
  readonly group?: string;
  /** The value of its flag when given bare. */
  readonly implicit?: Json;
  /** Flags that each stand for a value. */
  readonly presets: readonly { readonly flag: string; readonly value: Json }[];
}

/** A flag that varve adds, such as `--config`. */
export interface ControlDoc {
  readonly name: string;
  readonly term: string;
  readonly flags: readonly string[];
  readonly variables: readonly string[];
  readonly description: string;
}

/** What a list of commands says of each. */
export interface CommandSummary {
  /** `''` for the program itself, `'user add'` further down. */
  readonly path: string;
  /** The last word of `path`. */
  readonly name: string;
  readonly aliases: readonly string[];
  readonly description?: string;
  readonly group?: string;
  readonly deprecated?: string;
  readonly hidden: boolean;
  /** It runs when its parent is given no subcommand. */
  readonly default: boolean;
  /** varve adds it. */
  readonly builtin: boolean;
}

export interface CommandDoc extends CommandSummary {
  /** All that is typed to run it: `'shop user add'`. */
  readonly title: string;
  readonly usage: readonly string[];
  readonly header?: string;
  readonly footer?: string;
  readonly subcommands: readonly CommandSummary[];
  /** The options that it declares, positionals among them. */
  readonly options: readonly OptionDoc[];
  /** The options of the commands above it, with the variables that they have here. */
  readonly inherited: readonly OptionDoc[];
  /** The groups of these options that have a description, if any has. */
  readonly groups?: readonly { readonly path: string; readonly description: string }[];
  readonly controls: readonly ControlDoc[];
  /** Each rule as a sentence. */
  readonly rules: readonly string[];
  readonly examples: readonly { readonly command: string; readonly description?: string }[];
}

/** A program as plain JSON data. Secrets are masked, and texts are translated. */
export interface ProgramDoc {
  readonly name: string;
  readonly description?: string;
  /** The language of its texts, as in `'en'` or `'pt-BR'`. */
  readonly language: string;
  readonly version?: string;
  readonly build?: { readonly commit?: string; readonly date?: string };
  readonly author?: string;
  readonly bugs?: string;
  readonly license?: string;
  readonly seeAlso: readonly string[];
  /** The program itself, then each command after its parent. */
  readonly commands: readonly CommandDoc[];
  /** The files that are searched for, lowest first. None if the program's inputs turn the search off. */
  readonly files: readonly string[];
  readonly readsDotenv: boolean;
  readonly exitCodes: readonly { readonly code: number; readonly description: string }[];
}
