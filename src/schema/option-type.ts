// The contract of an option type. A new scalar type is one such object and one line in opt.ts.
import type { Phrase } from '../../sources/text/phrase.js';
import type { Settings } from './settings.js';

/** The file system, as far as a type may ask about it. It is handed in, so that resolving stays pure. */
export interface Disk {
  /** `path` counted from `folder`, or from `cwd`. */
  absolute(path: string, folder: string | undefined): string;
  isAbsolute(path: string): boolean;
  parentOf(path: string): string;
  kindOf(path: string): 'file' | 'directory' | undefined;
  may(access: 'read' | 'write', path: string): boolean;
}

/** What a type knows of a value besides its text. */
export interface Decoding {
  readonly settings: Settings;
  /** The value itself, if a program handed it in. */
  readonly given?: unknown;
  /** Its source had it as a number or a boolean, and not as text. */
  readonly isTyped?: boolean;
  /** The folder of the file that set it. */
  readonly folder?: string;
  /** Absent while a definition is checked, and in a browser. */
  readonly disk?: Disk;
}

const REFUSAL = Symbol.for('varve.refusal');

/** A type's answer to text that it cannot take. */
export interface Refusal {
  readonly [REFUSAL]: true;
  /** What would have been taken. Default: the type's `expected`. */
  readonly expected?: Phrase;
  readonly hint?: Phrase;
  /** What a function of the user's said. It may quote a secret. */
  readonly reason?: string;
}

export const refuse = (detail?: Omit<Refusal, typeof REFUSAL>): Refusal => ({ ...detail, [REFUSAL]: true });

export const isRefusal = (result: unknown): result is Refusal =>
  typeof result === 'object' && result !== null && REFUSAL in result;

interface TypeBase {
  /** As in `opt`. A group of options is `'group'`, and data with no schema `'any'`. */
  readonly name: string;
  /** What a message says it must be: "an integer". */
  readonly expected: Phrase;
  /** The settings that it takes besides those that all types do. */
  readonly takes: readonly (keyof Settings)[];
  /** Part of the definition's `schema`, which has the last word. Its default, bounds and `required` only describe. */
  readonly foreign?: boolean;
}

export interface ScalarType extends TypeBase {
  readonly form: 'scalar';
  /** The text that counts, such as a URL less the line end after it. Default: all of it. */
  tidy?(text: string): string;
  /** The value, or a refusal. */
  decode(text: string, decoding: Decoding): unknown;
  /** Whether a program's own object is a value as it stands. */
  adopts?(given: unknown): boolean;
  /** Whether a text is a secret by its content alone, also one that is refused. */
  isSecret?(text: string): boolean;
  /** Its flag, which may stand bare, takes the next word as its value. */
  readonly takesWord?: boolean;
  /** An empty variable is decoded too, and does not leave the option unset. */
  readonly decodesEmpty?: boolean;
  /** Each choice with its aliases, in the order declared. */
  readonly choices?: ReadonlyMap<string, readonly string[]>;
}

export interface CollectionType extends TypeBase {
  readonly form: 'list' | 'map';
  readonly item: Shape;
}

export interface ObjectType extends TypeBase {
  readonly form: 'object';
  /** By folded key, in the order declared. */
  readonly fields: ReadonlyMap<string, Field>;
  /** The shape of any other key. Without it, such a key is dropped. */
  readonly rest?: Shape;
  /** Another key gives no warning. */
  readonly expectsRest?: boolean;
  /** Its schema takes another key, and does not refuse it. */
  readonly isLoose?: boolean;
}

/** Data of any shape. */
export interface AnyType extends TypeBase {
  readonly form: 'any';
  readonly schema?: StandardSchema;
  /** Its schema marks a part as `public`, which only all of it can be. */
  readonly hasPublicPart?: boolean;
  /** Text with no type of its own, such as a variable's, stays text even if it spells a number. */
  readonly keepsText?: boolean;
  /** The texts of a repeated flag make one, with commas between them. */
  readonly joinsFlags?: boolean;
  /** Its `transform` is given all values too, as convict's `coerce` is. */
  readonly seesValues?: boolean;
}

export type OptionType = ScalarType | CollectionType | ObjectType | AnyType;

/** A type with its settings: an option, a group, or the items of a list. */
export interface Shape {
  readonly type: OptionType;
  readonly settings: Settings;
}

/** A shape under its key. */
export interface Field extends Shape {
  readonly key: string;
}

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** The part of the Standard Schema interface that varve uses. zod, valibot and ArkType have it. */
export interface StandardSchema<Input = unknown, Output = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}
