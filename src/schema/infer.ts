// From the type of a definition to the types of its values.
import type { StandardSchema } from './option-type.js';
import type { Option } from './option.js';

/** Shows an intersection as one object in an editor's hover. */
export type Flat<T> = { [Key in keyof T]: T[Key] } & {};

type TypesOf<Member extends Option> = NonNullable<Member['~types']>;

export type ValueOf<Member> = Member extends Option ? TypesOf<Member>['value'] : ValuesOf<Member>;

/** What code may give for an option or a group: in a default, or in `overrides`. */
export type InputOf<Member> = Member extends Option
  ? TypesOf<Member>['input']
  : { readonly [Key in keyof Member]?: InputOf<Member[Key]> };

type IsPresent<Member> = Member extends Option ? TypesOf<Member>['present'] : true;

export type ValueOrAbsent<Member> = IsPresent<Member> extends true ? ValueOf<Member> : ValueOf<Member> | undefined;

/** `[part]` for an option or group that has a public part, and `false` for any other. */
export type PublicOf<Member> = Member extends Option
  ? TypesOf<Member>['public']
  : string extends keyof Member
    ? false
    : [PublicKey<Member>] extends [never]
      ? false
      : [PublicValues<Member>];

type PublicKey<Options> = {
  [Key in keyof Options]: [PublicOf<Options[Key]>] extends [[unknown]] ? Key : never;
}[keyof Options];

type Unwrapped<Public> = Public extends [infer Part] ? Part : never;

type PublicValues<Options, Keys extends keyof Options = PublicKey<Options>> = Flat<
  {
    readonly [Key in Keys as IsPresent<Options[Key]> extends true ? Key : never]: Unwrapped<PublicOf<Options[Key]>>;
  } & {
    readonly [Key in Keys as IsPresent<Options[Key]> extends true ? never : Key]?: Unwrapped<PublicOf<Options[Key]>>;
  }
>;

export type ValuesOf<Options> = Flat<
  { readonly [Key in keyof Options as IsPresent<Options[Key]> extends true ? Key : never]: ValueOf<Options[Key]> } & {
    readonly [Key in keyof Options as IsPresent<Options[Key]> extends true ? never : Key]?: ValueOf<Options[Key]>;
  }
>;

/** The options that a subcommand inherits. */
export type Inherited<Options> = {
  [
    Key in keyof Options as Options[Key] extends Option<unknown, boolean, true> ? never : Key
  ]: Options[Key] extends Option ? Options[Key] : Inherited<Options[Key]>;
};

/** One command of a definition, with the types of its values. */
export interface Scope {
  readonly command: string;
  readonly values: object;
  /** What `snapshot.public` holds. */
  readonly public: object;
  /** What `overrides` may hold. */
  readonly input: object;
  /** It has no subcommands, so it needs a handler. */
  readonly leaf: boolean;
}

type Below<Path extends string, Name extends string> = Path extends '' ? Name : `${Path} ${Name}`;

type Scopes<Options, Commands, Path extends string> =
  | {
      command: Path;
      values: ValuesOf<Options>;
      public: PublicValues<Options>;
      input: InputOf<Options>;
      leaf: [keyof Commands] extends [never] ? true : false;
    }
  | {
      [Name in keyof Commands & string]: Commands[Name] extends {
        readonly '~types'?: { options: infer Own; commands: infer More };
      }
        ? Scopes<Inherited<Options> & Own, More, Below<Path, Name>>
        : never;
    }[keyof Commands & string];

type KeysOf<All> = All extends { values: infer Values } ? keyof Values : never;
type Open<All> = All extends Scope
  ? {
      command: All['command'];
      values: { readonly [key: string]: unknown };
      public: All['public'];
      input: Record<string, unknown>;
      leaf: All['leaf'];
    }
  : never;

export type SchemaTypes<Schema extends StandardSchema> = NonNullable<Schema['~standard']['types']>;

/** What a definition's `schema` gives. With none, nothing is known. */
export type OutputOf<Schema> = [Schema] extends [never]
  ? unknown
  : Schema extends StandardSchema
    ? SchemaTypes<Schema>['output']
    : unknown;

type PartOf<Input> = Input extends Date | readonly unknown[]
  ? Input
  : Input extends object
    ? { readonly [Key in keyof Input]?: PartOf<Input[Key]> }
    : Input;

type ObjectOf<Output> = [Output] extends [object] ? Output : { readonly [key: string]: unknown };

type WithSchema<All, Schema extends StandardSchema> = All extends Scope
  ? {
      command: All['command'];
      values: [keyof All['values']] extends [never] ? ObjectOf<OutputOf<Schema>> : OutputOf<Schema> & All['values'];
      // No type shows a schema's metadata, so any key may be there.
      public: PartOf<ObjectOf<OutputOf<Schema>>> & All['public'];
      input: PartOf<SchemaTypes<Schema>['input']> & All['input'];
      leaf: All['leaf'];
    }
  : never;

/** Every command of a definition. With no option or schema anywhere, each takes any key. */
export type ScopesOf<
  Options,
  Commands,
  Schema extends StandardSchema = never,
  All = Scopes<Options, Commands, ''>,
> = Extract<
  [Schema] extends [never] ? ([KeysOf<All>] extends [never] ? Open<All> : All) : WithSchema<All, Schema>,
  Scope
>;

type DataKey<Value> = {
  [Key in keyof Value]-?: Value[Key] extends (...rest: never[]) => unknown ? never : Key;
}[keyof Value];
type PathsUnder<Key extends string, Value, Depth extends unknown[]> =
  Key | `${Key}.${PathOf<NonNullable<Value>, [...Depth, 0]>}`;

/** The dotted paths into `Value`. Below eight levels, and where the data has no type, any text is one. */
export type PathOf<Value, Depth extends unknown[] = []> = Depth['length'] extends 8
  ? string
  : Value extends string | number | bigint | boolean
    ? never
    : Value extends readonly (infer Item)[]
      ? PathsUnder<`${number}`, Item, Depth>
      : string extends keyof Value
        ? string
        : [keyof Value] extends [never]
          ? string
          : { [Key in DataKey<Value> & string]: PathsUnder<Key, Value[Key], Depth> }[DataKey<Value> & string];

type Child<Value, Key> = unknown extends Value
  ? unknown
  : Value extends readonly (infer Item)[]
    ? Item | undefined
    : string extends keyof Value
      ? Value[string & keyof Value] | undefined
      : Key extends keyof Value
        ? Value[Key]
        : undefined;

/** The type of what lies at `Path`, dotted or as a list of keys. */
export type ValueAt<Value, Path> = Path extends readonly []
  ? Value
  : Path extends readonly [infer Key, ...infer Rest]
    ? ValueAt<Child<Value, Key>, Rest>
    : Path extends `${infer Key}.${infer Rest}`
      ? ValueAt<Child<Value, Key>, Rest>
      : Path extends string
        ? Child<Value, Path>
        : unknown;
