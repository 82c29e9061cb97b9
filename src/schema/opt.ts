import { isPlainObject } from '../../sources/contract/tree.js';
import * as late from './late.js';
import { asList } from './model.js';
import type { OptionTypes } from './opt-signatures.js';
import type { OptionType, Shape, StandardSchema } from './option-type.js';
import { readGroup, shapeOf, type Option, type Options } from './option.js';
import type { Settings } from './settings.js';
import { enumType } from './types/choice.js';
import { CIDR, EMAIL, ENDPOINT, HOSTNAME, IP, NETMASK, URL_TYPE } from './types/network.js';
import { BIGINT, BOOLEAN, COUNT, INT, NUMBER, PORT } from './types/numbers.js';
import { PATH } from './types/path.js';
import { DURATION, SIZE } from './types/quantities.js';
import { JSON_TYPE, listType, mapType, objectType } from './types/structures.js';
import { BASE64, customType, DATE, DATE_TIME, HEX, REGEXP, STRING, TIME, UUID } from './types/text.js';

const asGiven = (type: OptionType, settings: Settings = {}): Option => ({ '~shape': { type, settings } });

/** A `default` that is a function computes the value. */
const option = (type: OptionType, settings?: Settings): Option =>
  asGiven(type, typeof settings?.default === 'function' ? computed(settings) : settings);

const computed = ({ default: compute, ...settings }: Settings): Settings => ({ ...settings, compute }) as Settings;

const of = (type: OptionType) => (settings?: Settings) => option(type, settings);

/** The checks of a group see its own values, so they run before the `transform` of an object that is made of it. */
function withChecksOf({ validate, ...own }: Settings, settings: Settings): Settings {
  const { transform } = settings;
  if (!validate) return { ...own, ...settings };
  if (typeof transform !== 'function')
    return { ...own, ...settings, validate: [...asList(validate), ...asList(settings.validate)] };
  function checkFirst(value: unknown): unknown {
    for (const check of asList(validate)) {
      const answer: unknown = check(value);
      // Nobody waits for a promise, and its rejection would end the process.
      if (answer instanceof Promise) answer.catch(() => undefined);
      if (answer === false || answer instanceof Promise)
        throw new TypeError('`validate` must return a message or nothing');
      if (answer && answer !== true) throw answer;
    }
    return transform!(value);
  }
  return { ...own, ...settings, transform: checkFirst };
}

function object(options: Options, settings?: Settings): Option {
  const { type, settings: own } = readGroup(options);
  const hasOwn = Object.keys(own).length > 0;
  return option(objectType('object', type.fields), hasOwn ? withChecksOf(own, settings ?? {}) : settings);
}

const isOptions = (given: unknown): given is Options =>
  isPlainObject(given) &&
  Object.keys(given).length > 0 &&
  Object.values(given).every((member) => shapeOf(member) || isOptions(member));

/** A group stands for an object of it. */
const itemOf = (item: Option | Options): Shape =>
  (shapeOf(item) ?? (isOptions(item) && shapeOf(object(item)))) as Shape;

// A wrong argument is reported by `defineConfig`, which knows the option's name.
const factories: Record<keyof OptionTypes, (...parameters: never[]) => Option> = {
  string: of(STRING),
  int: of(INT),
  number: of(NUMBER),
  bigint: of(BIGINT),
  boolean: of(BOOLEAN),
  count: of(COUNT),
  port: of(PORT),
  duration: of(DURATION),
  size: of(SIZE),
  url: of(URL_TYPE),
  path: of(PATH),
  email: of(EMAIL),
  hostname: of(HOSTNAME),
  ip: of(IP),
  cidr: of(CIDR),
  netmask: of(NETMASK),
  endpoint: of(ENDPOINT),
  uuid: of(UUID),
  date: of(DATE),
  dateTime: of(DATE_TIME),
  time: of(TIME),
  regexp: of(REGEXP),
  base64: of(BASE64),
  hex: of(HEX),
  pem: (settings?: Settings) => option(late.pem.PEM, settings),
  json: of(JSON_TYPE),
  enum: (choices: readonly string[] = [], settings?: Settings) => option(enumType(choices), settings),
  list: (item: Option, settings?: Settings) => option(listType(itemOf(item)), settings),
  map: (item: Option, settings?: Settings) => option(mapType(itemOf(item)), settings),
  // A parser may make functions, so here a function is the default itself.
  custom: (parse: (text: string) => unknown, settings?: Settings) => asGiven(customType(parse), settings),
  schema(schema: StandardSchema, settings?: Settings) {
    const { shapeOfSchema, takesFunction } = late.schemaOptions;
    const make = takesFunction(schema, settings?.default) ? asGiven : option;
    const own = shapeOfSchema(schema);
    return make(own.type, { ...own.settings, ...settings });
  },
  object,
};

/** Makes options: `opt.int({ default: 10, min: 1 })`. One is optional unless it has `required: true` or a `default`. */
export const opt = factories as OptionTypes;
