// The type of option that stands for each of convict's formats.
import { messageOf } from '../../../sources/contract/provider.js';
import { isPlainObject } from '../../../sources/contract/tree.js';
import { say } from '../../messages/compat.js';
import { isRefusal, refuse, type OptionType, type ScalarType, type Shape } from '../../schema/option-type.js';
import { enumType } from '../../schema/types/choice.js';
import { EMAIL, IP } from '../../schema/types/network.js';
import { BOOLEAN, INT, NUMBER, PORT } from '../../schema/types/numbers.js';
import { ANY, JSON_TYPE } from '../../schema/types/structures.js';
import { STRING } from '../../schema/types/text.js';
import { MOMENT_DURATION, VALIDATOR_URL } from './packages.js';
import { readerOf, type ConvictReader } from './paths.js';

/** A format of the program's own, as `convict.addFormat` takes it. */
export interface ConvictFormat {
  /** It throws to refuse. */
  validate(value: never, schema: never): unknown;
  /** Makes the value of a text. `config` reads the other settings, and `path` is that of this one. */
  coerce?(text: string, config: ConvictReader, path: string): unknown;
}

/** One setting of a schema. */
export interface Property {
  readonly default: unknown;
  readonly format?: unknown;
  readonly nullable?: boolean;
  readonly doc?: string;
  readonly env?: string;
  readonly arg?: string;
  readonly sensitive?: boolean;
}

/** The type of an option that was made of a setting of a schema. */
export type ConvictType = OptionType & { readonly property?: Property };

/** To convict an empty variable is a text like any other. */
const of = (type: OptionType, settings: Shape['settings'] = {}): Shape => ({
  type: type.form === 'scalar' ? { ...type, decodesEmpty: true } : type,
  settings,
});

/** Refuses a text of which `parse` makes another number, as `parseInt` does of `1e3`. */
const parsedBy = (parse: (text: string) => number, type: ScalarType): ScalarType => ({
  ...type,
  decode(text, decoding) {
    const value = type.decode(text, decoding);
    return decoding.isTyped || isRefusal(value) || value === parse(text)
      ? value
      : refuse({ hint: say('compat.other-number') });
  },
});

const toInteger = (text: string): number => parseInt(text, 10);
const INTEGER = parsedBy(toInteger, INT);

/** Any text but `false` is true, even `0` and `no`. */
const toBoolean = (text: string): boolean => text.toLowerCase() !== 'false';

/** Tables merge at their top only: each member is replaced whole. */
const DATA = { ...ANY.type, keepsText: true, joinsFlags: true, item: of(JSON_TYPE, { nullable: true }) };

/** Takes data of any shape. Text goes through `coerce`, and the result through `validate`. */
function untyped(property: Property, path: string, { validate, coerce }: ConvictFormat): Shape {
  function check(value: unknown): string | undefined {
    try {
      if (value !== null || !property.nullable) validate(value as never, property as never);
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  }
  if (!coerce) return of(DATA, { validate: check });
  const transform = (value: unknown, values?: unknown): unknown =>
    typeof value === 'string'
      ? coerce(
          value,
          readerOf(() => values),
          path,
        )
      : value;
  return of({ ...DATA, seesValues: true }, { validate: check, transform });
}

const must =
  (wanted: string, holds: (value: unknown) => boolean) =>
  (value: unknown): void => {
    if (!holds(value)) throw new Error(`must be ${wanted}`);
  };

const isPipe = (value: unknown): boolean => String(value).includes('\\\\.\\pipe\\');
const isPort = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 0 && Number(value) < 65_536;

/** By the names that convict knows, and those of its packages for validator and moment. */
const TYPED: Readonly<Record<string, Shape>> = {
  String: of(STRING),
  Number: of(parsedBy(parseFloat, NUMBER)),
  Boolean: of({
    ...BOOLEAN,
    takesWord: true,
    decode: (text, how) => (how.isTyped ? BOOLEAN.decode(text, how) : toBoolean(text)),
  }),
  int: of(INTEGER),
  integer: of(INTEGER),
  nat: of(INTEGER, { min: 0 }),
  port: of(parsedBy(toInteger, PORT)),
  url: of(VALIDATOR_URL),
  email: of(EMAIL),
  ipaddress: of(IP),
  duration: of(MOMENT_DURATION, { unit: 'ms' }),
};

const UNTYPED: Readonly<Record<string, ConvictFormat>> = {
  '*': { validate: () => undefined },
  Array: { validate: must('a list', Array.isArray), coerce: (text) => text.split(',') },
  Object: { validate: must('an object', isPlainObject), coerce: (text) => JSON.parse(text) },
  RegExp: { validate: must('a pattern', (value) => value instanceof RegExp), coerce: (text) => new RegExp(text) },
  windows_named_pipe: { validate: must('a named pipe', isPipe) },
  port_or_windows_named_pipe: {
    validate: must('a port or a named pipe', (value) => isPipe(value) || isPort(value)),
    coerce: (text) => (isPipe(text) ? text : toInteger(text)),
  },
};

/** Where a format has no name, the type of the default says what text becomes. */
const COERCE: Readonly<Record<string, ConvictFormat['coerce']>> = {
  number: parseFloat,
  boolean: toBoolean,
  object: (text) => JSON.parse(text),
};

const BUILT_IN: readonly unknown[] = [String, Number, Boolean, RegExp, Object, Array];

function nameOf({ format, default: given }: Property): string | undefined {
  if (typeof format === 'string') return format;
  const kind = format ?? (given as object | null | undefined)?.constructor;
  return BUILT_IN.includes(kind) ? (kind as () => unknown).name : format ? undefined : '*';
}

/** Nothing for a format with a name that is not known. */
export function shapeFor(
  property: Property,
  path: string,
  own: Readonly<Record<string, ConvictFormat>>,
): Shape | undefined {
  const { format, default: given } = property;
  const name = nameOf(property);
  if (name !== undefined) {
    if (Object.hasOwn(own, name)) return untyped(property, path, own[name]!);
    if (name === 'Array' && !format) return untyped(property, path, { ...UNTYPED.Array!, coerce: COERCE.object });
    if (Object.hasOwn(UNTYPED, name)) return untyped(property, path, UNTYPED[name]!);
    return Object.hasOwn(TYPED, name) ? TYPED[name] : undefined;
  }
  if (Array.isArray(format) && format.every((choice) => typeof choice === 'string')) return of(enumType(format));
  const validate = Array.isArray(format)
    ? must(`one of ${JSON.stringify(format)}`, (value) => format.includes(value))
    : (format as ConvictFormat['validate']);
  return untyped(property, path, { validate, coerce: given === null ? undefined : COERCE[typeof given] });
}
