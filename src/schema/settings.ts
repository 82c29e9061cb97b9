// What can be said about an option, as the type checker sees it and as the rest of varve reads it.
import type { Rule } from './rules.js';

/** A check of the user's. It returns what is wrong, or nothing. */
export type Validator<Value> = (value: Value) => string | undefined | null | void;

export type Validators<Value> = Validator<Value> | readonly Validator<Value>[];

/** A function of all values of the running command. Type its parameter, as in `{ db: Values<typeof db> }`. */
export type Computed<Result> = { compute(values: AnyValues, context: ConditionContext): Result }['compute'];

export type Condition = Computed<unknown>;

type AnyValues = Readonly<Record<string, unknown>>;

/** What `required`, `enabled` and a computed `default` are told besides all values. `Group` types `group`. */
export interface ConditionContext<Group = AnyValues> {
  /** The values of the group, object or entry that the option is in. */
  readonly group: Group;
  /** The running command, as in `'user add'`. */
  readonly command: string;
}

type Completions = readonly (string | { readonly value: string; readonly description?: string })[];

/** Gives the words that a shell may offer, each alone or with a description. `word` is what has been typed so far. */
export type Completer = (word: string) => Completions | Promise<Completions>;

/** The settings that do not bear on an option's type. `Input` is what its `default` may be. */
export interface CommonSettings<Input> {
  /** What it is for, in help and docs. */
  readonly description?: string;
  /** Masks its value in every report, problem and log. */
  readonly secret?: boolean;
  /** A one-letter flag, without the dash. */
  readonly short?: string;
  /** The exact name of its flag, without dashes. `false` leaves it with none, or with only its `short` one. */
  readonly flag?: string | false;
  /** More names for its flag, which are keys in a file too. */
  readonly aliases?: readonly string[];
  /** The exact name of its variable, with no prefix added. Of several, the first that is set wins. `false`: none. */
  readonly env?: string | readonly string[] | false;
  /** @internal Another option may have the same `env`, which then sets both. */
  readonly sharesEnv?: boolean;
  /** `false` leaves placeholders in its value as they are. */
  readonly expand?: boolean;
  /** `false` keeps its first value under `watch`, and lists a change in `needsRestart`. */
  readonly reload?: boolean;
  /** The value of its flag when given bare. Any other value then needs `=`. */
  readonly implicit?: Input;
  /** More flags that each stand for a value: `{ quiet: 0 }` adds `--quiet`. */
  readonly presets?: Readonly<Record<string, Input>>;
  /**
   * The paths that it once had. Their keys, flags and variables still work, with a warning. `'.old'` is a name in its own
   * group, and each further dot goes up one.
   */
  readonly renamedFrom?: string | readonly string[];
  /** Setting it gives a warning with this message. */
  readonly deprecated?: string;
  /** Leaves it out of help, completion, docs and suggestions. */
  readonly hidden?: boolean;
  /** The heading that help lists it under. */
  readonly group?: string;
  /** What help calls its value, as in `--out <file>`. */
  readonly valueName?: string;
  /** The usual values. Any other is taken, with a warning. */
  readonly suggest?: readonly string[];
  /** Values for shell completion that are known only at run time. */
  readonly complete?: Completer;
  /** `run` asks for it at a terminal, if it has no value. */
  readonly prompt?: boolean;
}

/** The settings from which an option's type is inferred. */
export interface TypedSettings<Value, Result, Default, Required, Enabled, Local, Nullable, Public> {
  /** The value when no source gives one, or a function of the other values that gives it. It is checked like any other. */
  readonly default?: Default;
  /** The load fails if no source gives a value. */
  readonly required?: Required | Condition;
  /** While this is false the option is absent, and neither checked nor required. */
  readonly enabled?: Enabled | Condition;
  /** `null` is a value of this option, and is in its type. It passes by `transform` and `validate`. */
  readonly nullable?: Nullable;
  /** It may be sent to a browser, in `snapshot.public`. A secret that would reach it is a problem. */
  readonly public?: Public;
  /** Subcommands do not inherit it. */
  readonly local?: Local;
  /** It is given by its place on the command line, not by a flag. Subcommands do not inherit it. */
  readonly positional?: Local;
  /** Makes the final value, after `min`, `max` and `pattern` and before `validate`. */
  readonly transform?: (value: Value) => Result;
  readonly validate?: Validators<NoInfer<Result>>;
}

/** Inclusive bounds: on the value of a number, the length of a text, or the count of items. */
export interface Bounds<Bound = number> {
  readonly min?: Bound;
  readonly max?: Bound;
}

export interface TextSettings extends Bounds {
  /** Must match somewhere in the text. Use `^` and `$` to match all of it. */
  readonly pattern?: RegExp | string;
}

interface CollectionSettings extends Bounds {
  /** What parts the items in one text. Default: a comma. `false` never splits. */
  readonly separator?: string | RegExp | false;
}

export interface MapSettings extends CollectionSettings {
  /** Under `watch`, an entry with a problem keeps its last good value, or stays out, and the rest of the change applies. */
  readonly isolate?: boolean;
}

export interface ListSettings extends CollectionSettings {
  /** With `'append'`, a higher source adds to the list. Default: `'replace'`. */
  readonly merge?: 'replace' | 'append';
  /** How many words its flag takes, as in `--point 1 2`, or the least and the most: `[1, Infinity]`. */
  readonly arity?: number | readonly [least: number, most: number];
  /** @internal The key of a list beside it, with which it may share no item. */
  readonly disjointFrom?: string;
}

export interface DurationSettings extends Bounds<number | string> {
  /** The unit of a bare number. Without it, a bare number other than 0 is taken only from code, as milliseconds. */
  readonly unit?: 'ms' | 's' | 'm' | 'h' | 'd';
}

export interface UrlSettings extends TextSettings {
  /** The schemes that it may have, as in `['https']`. */
  readonly protocols?: readonly string[];
}

export interface IpSettings {
  /** Default: either. */
  readonly version?: 4 | 6;
}

export interface PathSettings extends TextSettings {
  readonly exists?: 'file' | 'directory';
  readonly readable?: boolean;
  /** A missing file in a writable folder passes. */
  readonly writable?: boolean;
  /** It must be written as an absolute path. */
  readonly absolute?: boolean;
  /** As in `['pem', 'tar.gz']`, in any letter case. */
  readonly extensions?: readonly string[];
  /** A file name with no folder. It stays as written. */
  readonly nameOnly?: boolean;
  /** Lets `-` through as it is. */
  readonly stdio?: boolean;
  /** It names a config file for the group that it is in. That file lies beneath the main files. */
  readonly groupFile?: boolean;
}

/** What only groups have, and what `opt` works out from the other settings. */
interface CompiledSettings {
  /** A `default` that is a function of the other settings. `default` itself is then undefined. */
  readonly compute?: Condition;
  /** Of a group. Their paths count from it. */
  readonly rules?: readonly Rule[];
}

/** Every setting of every type, with the value's type erased. */
export type Settings = CommonSettings<unknown> &
  TypedSettings<unknown, unknown, unknown, boolean, Condition, boolean, boolean, boolean> &
  Bounds<number | bigint | string> &
  CompiledSettings &
  Omit<ListSettings & MapSettings & DurationSettings & UrlSettings & IpSettings & PathSettings, keyof Bounds>;
