/** JSON leaves such a member out of an object, and writes null for it in a list. */
type Dropped = undefined | symbol | ((...parameters: never[]) => unknown);

/** Their content is in no member that JSON sees. */
type Opaque = ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | RegExp;

type Item<Value> = unknown extends Value ? unknown : Value extends Dropped ? null : AsJson<Value>;

type Presence<Value> = unknown extends Value
  ? 'always'
  : [Value] extends [Dropped]
    ? 'never'
    : [Extract<Value, Dropped>] extends [never]
      ? 'always'
      : 'maybe';

type KeyIf<Value, Key extends keyof Value, Wanted> = Key extends symbol
  ? never
  : Presence<Value[Key]> extends Wanted
    ? Key
    : never;

type Members<Value> = { readonly [Key in keyof Value as KeyIf<Value, Key, 'always'>]: AsJson<Value[Key]> } & {
  readonly [Key in keyof Value as KeyIf<Value, Key, 'maybe'>]?: AsJson<Value[Key]>;
};

/** The type of a value after `publicScript` has written it and `JSON.parse` has read it. */
export type AsJson<Value> = unknown extends Value
  ? unknown
  : Value extends string | number | boolean | null
    ? Value
    : Value extends bigint
      ? string
      : Value extends { toJSON(): infer Written }
        ? AsJson<Written>
        : Value extends Dropped
          ? never
          : Value extends Opaque
            ? Record<string, never>
            : Value extends readonly unknown[]
              ? { readonly [Index in keyof Value]: Item<Value[Index]> }
              : { [Key in keyof Members<Value>]: Members<Value>[Key] };
