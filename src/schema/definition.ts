// What a program writes down.
import type { ParserSettings } from '../../sources/contract/names.js';
import type { Catalog } from '../../sources/text/phrase.js';
import type { Inherited, OutputOf, Scope, ScopesOf, ValueOrAbsent, ValuesOf } from './infer.js';
import type { StandardSchema } from './option-type.js';
import type { Option, Options } from './option.js';
import type { Rule } from './rules.js';
import type { Validators } from './settings.js';

/** A command line to show in help and docs, alone or with what it does. */
export type Example = string | { readonly command: string; readonly description?: string };

/** What a command's `validate` sees. It also runs for subcommands, which lack its local options. */
type Seen<Own, Below> = ([keyof Below] extends [never]
  ? ValuesOf<Own>
  : ValuesOf<Inherited<Own>> & Partial<ValuesOf<Own>>) & { readonly [inherited: string]: unknown };

/** What the program itself and each of its commands may have. */
export interface CommandBase<Own = Options, Below = Commands, More = unknown> {
  readonly description?: string;
  readonly options?: Own;
  readonly commands?: Below;
  /** They hold for its subcommands too. */
  readonly rules?: readonly Rule[];
  /** Checks all values at once, when each is good alone. It runs for its subcommands too. */
  readonly validate?: Validators<Seen<NoInfer<Own>, NoInfer<Below>> & NoInfer<More>>;
  /** Its first positional ends the flags. What its own positionals leave goes to `rest`. */
  readonly stopAtPositional?: boolean;
  readonly examples?: readonly Example[];
  /** Text before and after its help. */
  readonly header?: string;
  readonly footer?: string;
}

export interface CommandDefinition<Own = Options, Below = Commands> extends CommandBase<Own, Below> {
  readonly aliases?: readonly string[];
  /** It runs when its parent is given no subcommand. */
  readonly default?: boolean;
  /** Leaves it out of help, completion, docs and suggestions. */
  readonly hidden?: boolean;
  /** Running it gives a warning with this message. */
  readonly deprecated?: string;
  /** The heading that help lists it under. */
  readonly group?: string;
}

/** What `command` gives. */
export interface Command<Own = unknown, Below = unknown> {
  /** For varve's own use. */
  readonly '~command': unknown;
  /** For the type checker only. */
  readonly '~types'?: { options: Own; commands: Below };
}

export interface Commands {
  readonly [name: string]: Command;
}

export interface Definition<
  Own = Options,
  Below = Commands,
  Schema = StandardSchema,
  Inputs = object,
> extends CommandBase<Own, Below, OutputOf<Schema>> {
  /** Names the program, its files (`shop.yaml`) and its variables (`SHOP_PORT`). */
  readonly name: string;
  /**
   * A Standard Schema of an object (zod, valibot, ArkType), in place of `options`. Its keys become options, and `values`
   * is its output. It must validate synchronously.
   */
  readonly schema?: Schema;
  /** What variables start with, in place of the name. `''` is no prefix; `false` leaves only exact `env` names. */
  readonly envPrefix?: string | false;
  /** With `'cascade'`, a command's section in a file also applies to its subcommands. Default: `'exact'`. */
  readonly sections?: 'exact' | 'cascade';
  readonly parser?: ParserSettings;
  /** The profiles that exist. A load that names any other fails. */
  readonly profiles?: readonly string[];
  /** The inputs of every load of it, also by the `varve` command. Those of a call replace them, key by key. */
  readonly inputs?: Inputs;
  /** Adds `--version`. */
  readonly version?: string;
  /** A one-letter form of `--version`, without the dash. */
  readonly versionShort?: string;
  /** Shown after the version. */
  readonly build?: { readonly commit?: string; readonly date?: string };
  /** Sections of the generated docs. */
  readonly author?: string;
  readonly bugs?: string;
  readonly license?: string;
  readonly seeAlso?: readonly string[];
  /** Translations by locale, as in `{ de: {…}, 'pt-BR': {…} }`. */
  readonly catalogs?: Readonly<Record<string, Catalog>>;
}

/** A checked definition, as `defineConfig` gives it. */
export interface Config<Scopes extends Scope = Scope> {
  readonly name: string;
  /** For varve's own use. */
  readonly '~model': unknown;
  /** For the type checker only. */
  readonly '~scopes'?: Scopes;
}

/** A command, with its own options and subcommands. It inherits the options above it. */
export function command<Own extends Options = Record<never, never>, Below extends Commands = Record<never, never>>(
  definition: CommandDefinition<Own, Below> = {},
): NoInfer<Command<Own, Below>> {
  return { '~command': definition };
}

export type ScopeOf<C extends Config | Options | Option> = C extends Config
  ? NonNullable<C['~scopes']>
  : C extends Option
    ? Omit<Scope, 'command' | 'values'> & { command: ''; values: ValueOrAbsent<C> }
    : ScopesOf<C, Record<never, never>>;

/** The paths of a definition's commands: `'' | 'serve' | 'user add'`. */
export type CommandName<C extends Config | Options | Option> = ScopeOf<C>['command'];

export type ScopeNamed<All, Name> = All extends { readonly command: string; readonly values: unknown }
  ? string extends All['command']
    ? All
    : All['command'] extends Name
      ? All
      : never
  : never;

/**
 * The values of one command of a definition, or of any: `Values<typeof config, 'serve'>`. Also those of a group that
 * several definitions share, as in `Values<typeof database>`, and the value of one option.
 */
export type Values<C extends Config | Options | Option, Name extends CommandName<C> = CommandName<C>> = ScopeNamed<
  ScopeOf<C>,
  Name
>['values'];
