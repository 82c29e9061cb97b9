// From the type of a convict schema to the types of its options.
import type { Option } from '../../schema/option.js';

/** The type of a default, without the literal types that the call has kept. */
type Widened<Default> = Default extends string
  ? string
  : Default extends number
    ? number
    : Default extends boolean
      ? boolean
      : Default extends RegExp
        ? RegExp
        : Default extends readonly (infer Item)[]
          ? readonly ([Item] extends [never] ? unknown : Widened<Item>)[]
          : Default extends object
            ? Readonly<Record<string, unknown>>
            : unknown;

type ListOr<Default> = Default extends readonly unknown[] ? Widened<Default> : readonly unknown[];

type ByFormat<Format, Default> = Format extends StringConstructor | 'String' | 'url' | 'email' | 'ipaddress'
  ? string
  : Format extends NumberConstructor | 'Number' | 'int' | 'integer' | 'nat' | 'port' | 'duration'
    ? number
    : Format extends BooleanConstructor | 'Boolean'
      ? boolean
      : Format extends ArrayConstructor | 'Array'
        ? ListOr<Default>
        : Format extends readonly (infer Choice)[]
          ? Choice
          : Format extends '*' | 'port_or_windows_named_pipe'
            ? unknown
            : Widened<Default>;

type ValueOf<Property, Default> =
  | (Property extends { readonly format: infer Format } ? ByFormat<Format, Default> : Widened<Default>)
  | (Property extends { readonly nullable: infer Nullable } ? (Nullable extends false ? never : null) : never);

type OptionOf<Value, Default> = Option<Value, undefined extends Default ? false : true, false, Value>;

/** The options that `fromConvict` makes of a schema. */
export type ConvictOptions<Schema> = {
  readonly [Key in keyof Schema]: Schema[Key] extends { readonly default: infer Default }
    ? OptionOf<ValueOf<Schema[Key], Default>, Default>
    : Schema[Key] extends string | number | boolean | null | undefined | readonly unknown[] | Record<string, never>
      ? OptionOf<Widened<Schema[Key]>, Schema[Key]>
      : ConvictOptions<Schema[Key]>;
};
