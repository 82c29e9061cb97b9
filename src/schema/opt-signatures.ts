// The signatures of `opt.*`.
import type { InputOf, PublicOf, SchemaTypes, ValueOf, ValuesOf } from './infer.js';
import type { StandardSchema } from './option-type.js';
import type { Option, Options } from './option.js';
import type * as set from './settings.js';

// In the signatures below, D, R, E, L, N and P are inferred from `default`, `required`, `enabled`, `local`, `nullable` and
// `public`, and stay `never` where the setting is left out. Inferring each alone keeps a misspelt setting an error.

type SettingsOf<Value, Input, Result, D, R, E, L, N, P> = set.CommonSettings<NoInfer<Input | Null<N>>> &
  set.TypedSettings<NoInfer<Value>, Result, NoInfer<OrComputed<Input | Null<N> | undefined>>, R, E, L, N, P> &
  // Inferring from an optional property would drop the `undefined` of a default that may be missing.
  ({ readonly default: D | set.Computed<D> } | { readonly default?: undefined });

/** The same where a function is the default itself. */
type CustomSettings<Value, Input, Result, D, R, E, L, N, P> = set.CommonSettings<NoInfer<Input | Null<N>>> &
  set.TypedSettings<NoInfer<Value>, Result, NoInfer<Input | Null<N> | undefined>, R, E, L, N, P> &
  ({ readonly default: D } | { readonly default?: undefined });

type OrComputed<Input> = Input | set.Computed<Input>;
type Null<Nullable> = Nullable extends true ? null : never;
type IsTrue<Flag> = [Flag] extends [never] ? false : [Flag] extends [true] ? true : false;
type IsGiven<Setting> = [Setting] extends [never] ? false : undefined extends Setting ? false : true;
type IsPresent<D, R, E> = [E] extends [never] ? (IsGiven<D> extends true ? true : IsTrue<R>) : false;
/** `Inside` is the public part that it has by its fields or items. */
type Made<Result, Input, D, R, E, L, N, P, Inside = false> = NoInfer<
  Option<
    Result | Null<N>,
    IsPresent<D, R, E>,
    IsTrue<L>,
    Input | Null<N>,
    IsTrue<P> extends true ? [Result | Null<N>] : Inside extends [infer Part] ? [Part | Null<N>] : false
  >
>;

/** Makes an option whose value is `Value` and whose default is an `Input`. */
type Factory<Value, Extra = unknown, Input = Value> = <
  Result = Value,
  D extends Input | Null<N> | undefined = never,
  R extends boolean = never,
  E extends set.Condition = never,
  L extends boolean = never,
  N extends boolean = never,
  P extends boolean = never,
>(
  settings?: SettingsOf<Value, Input, Result, D, R, E, L, N, P> & Extra,
) => Made<Result, Input, D, R, E, L, N, P>;

type NamesOf<Choices> = Choices extends readonly string[] ? Choices[number] : keyof Choices & string;
type ListOf<Item> = readonly ValueOf<Item>[];
type MapOf<Item> = { readonly [key: string]: ValueOf<Item> };
type PublicList<Item> = PublicOf<Item> extends [infer Part] ? [readonly Part[]] : false;
type PublicMap<Item> = PublicOf<Item> extends [infer Part] ? [{ readonly [key: string]: Part }] : false;

/** Whether a schema makes a value of nothing. One that coerces takes anything, so zod's own word on it is asked for. */
type HasDefault<
  Schema extends StandardSchema,
  Input = SchemaTypes<Schema>['input'],
> = undefined extends SchemaTypes<Schema>['output']
  ? false
  : unknown extends Input
    ? Schema extends { readonly def: { readonly type: 'default' } }
      ? true
      : false
    : undefined extends Input
      ? true
      : false;

/** The option types. Each takes its settings last. */
export interface OptionTypes {
  /** Text as it was written: `0640` and `off` stay just that. */
  readonly string: Factory<string, set.TextSettings>;
  /** A whole number that JavaScript holds exactly. */
  readonly int: Factory<number, set.Bounds>;
  /** A finite number. */
  readonly number: Factory<number, set.Bounds>;
  /** A whole number of any size. */
  readonly bigint: Factory<bigint, set.Bounds<bigint | number>, bigint | number>;
  /** true/false, yes/no, on/off or 1/0. Its flag takes no word, and has a `--no-` form. */
  readonly boolean: Factory<boolean>;
  /** How often its flag is given, as in `-vvv`. */
  readonly count: Factory<number, set.Bounds>;
  /** An integer from 0 to 65535. */
  readonly port: Factory<number, set.Bounds>;
  /** Milliseconds, written as `250ms`, `1h30m` or `PT30S`. */
  readonly duration: Factory<number, set.DurationSettings, number | string>;
  /** Bytes, written as `512`, `10MB` or `1.5KiB`. */
  readonly size: Factory<number, set.Bounds<number | string>, number | string>;
  /** An absolute URL, as text. */
  readonly url: Factory<string, set.UrlSettings>;
  /** An absolute path. A relative one counts from the file that set it, else from `cwd`. */
  readonly path: Factory<string, set.PathSettings>;
  /** An email address. */
  readonly email: Factory<string, set.TextSettings>;
  /** A host name or an IP address. */
  readonly hostname: Factory<string, set.TextSettings>;
  /** An IPv4 or IPv6 address. */
  readonly ip: Factory<string, set.IpSettings>;
  /** A network, as in `10.0.0.0/24`. */
  readonly cidr: Factory<string, set.IpSettings>;
  /** An IPv4 netmask, as in `255.255.255.0`. It may be written as `ffffff00`. */
  readonly netmask: Factory<string, set.TextSettings>;
  /** `{ host, port }`, written as `db:5432` or `[::1]:80`. */
  readonly endpoint: Factory<Endpoint, unknown, Endpoint | string>;
  /** A UUID of any version. */
  readonly uuid: Factory<string, set.TextSettings>;
  /** A day, as the text `YYYY-MM-DD`. */
  readonly date: Factory<string, set.TextSettings>;
  /** A date and time, as RFC 3339 text. The seconds and the offset may be left out. */
  readonly dateTime: Factory<string, set.TextSettings>;
  /** A time of day, as the text `HH:MM` or `HH:MM:SS`. */
  readonly time: Factory<string, set.TextSettings>;
  /** Text that `new RegExp` takes. */
  readonly regexp: Factory<string, set.TextSettings>;
  /** Base64 text, in the standard or the URL-safe alphabet. */
  readonly base64: Factory<string, set.TextSettings>;
  /** Bytes as hexadecimal text. */
  readonly hex: Factory<string, set.TextSettings>;
  /** Keys and certificates in PEM form, however their line ends were spelt, or in base64. A private key is secret. */
  readonly pem: Factory<string>;
  /** Any data. A variable or flag gives it as JSON. */
  readonly json: Factory<unknown>;

  /** One of some names, in any letter case. `{ prod: ['production'] }` gives a name aliases. */
  enum<
    const Choices extends readonly string[] | Readonly<Record<string, readonly string[]>>,
    Result = NamesOf<Choices>,
    D extends NamesOf<Choices> | Null<N> | undefined = never,
    R extends boolean = never,
    E extends set.Condition = never,
    L extends boolean = never,
    N extends boolean = never,
    P extends boolean = never,
  >(
    choices: Choices,
    settings?: SettingsOf<NamesOf<Choices>, NamesOf<Choices>, Result, D, R, E, L, N, P>,
  ): Made<Result, NamesOf<Choices>, D, R, E, L, N, P>;

  /** A list, written as `a,b`, as a JSON array, or by repeating its flag. */
  list<
    Item extends Option | Options,
    Result = ListOf<Item>,
    D extends readonly InputOf<Item>[] | Null<N> | undefined = never,
    R extends boolean = never,
    E extends set.Condition = never,
    L extends boolean = never,
    N extends boolean = never,
    P extends boolean = never,
  >(
    item: Item,
    settings?: SettingsOf<ListOf<Item>, readonly InputOf<Item>[], Result, D, R, E, L, N, P> & set.ListSettings,
  ): Made<Result, readonly InputOf<Item>[], D, R, E, L, N, P, PublicList<Item>>;

  /** Values under keys of the user's, written as `k=v,k2=v2`, as a JSON object, or by repeating its flag. `item` may be a group. */
  map<
    Item extends Option | Options,
    Result = MapOf<Item>,
    D extends Record<string, InputOf<Item>> | Null<N> | undefined = never,
    R extends boolean = never,
    E extends set.Condition = never,
    L extends boolean = never,
    N extends boolean = never,
    P extends boolean = never,
  >(
    item: Item,
    settings?: SettingsOf<MapOf<Item>, Record<string, InputOf<Item>>, Result, D, R, E, L, N, P> & set.MapSettings,
  ): Made<Result, Record<string, InputOf<Item>>, D, R, E, L, N, P, PublicMap<Item>>;

  /** One value with fixed keys, such as an item of a list. Unlike a group, it is absent until something sets it. */
  object<
    Shape extends Options,
    Result = ValuesOf<Shape>,
    D extends InputOf<Shape> | Null<N> | undefined = never,
    R extends boolean = never,
    E extends set.Condition = never,
    L extends boolean = never,
    N extends boolean = never,
    P extends boolean = never,
  >(
    shape: Shape,
    settings?: SettingsOf<ValuesOf<Shape>, InputOf<Shape>, Result, D, R, E, L, N, P>,
  ): Made<Result, InputOf<Shape>, D, R, E, L, N, P, PublicOf<Shape>>;

  /** What `parse` makes of the text. It throws to refuse. A default is text to parse, or a finished object or function. */
  custom<
    Value,
    Result = Value,
    D extends Value | string | Null<N> | undefined = never,
    R extends boolean = never,
    E extends set.Condition = never,
    L extends boolean = never,
    N extends boolean = never,
    P extends boolean = never,
  >(
    parse: (text: string) => Value,
    settings?: CustomSettings<Value, Value | string, Result, D, R, E, L, N, P>,
  ): Made<Result, Value | string, D, R, E, L, N, P>;

  /** What a Standard Schema (zod, valibot, ArkType) makes of the data, or its default. It must be synchronous. */
  schema<
    Schema extends StandardSchema,
    Result = SchemaTypes<Schema>['output'],
    D extends SchemaTypes<Schema>['input'] | Null<N> | undefined = never,
    R extends boolean = never,
    E extends set.Condition = never,
    L extends boolean = never,
    N extends boolean = never,
    P extends boolean = never,
  >(
    schema: Schema,
    settings?: SettingsOf<SchemaTypes<Schema>['output'], SchemaTypes<Schema>['input'], Result, D, R, E, L, N, P>,
  ): Made<Result, SchemaTypes<Schema>['input'], D, HasDefault<Schema> extends true ? true : R, E, L, N, P>;
}

// An alias that is not exported is spelled out in a user's declaration file, where an interface would need a name.
/** The value of `opt.endpoint`. */
export type Endpoint = { readonly host: string; readonly port: number };
