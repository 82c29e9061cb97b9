import * as late from './late.js';
import type { OptionTypes } from './opt-signatures.js';
import type { OptionType, StandardSchema } from './option-type.js';
import { fieldsOf, shapeOf, type Option, type Options } from './option.js';
import type { Settings } from './settings.js';
import { enumType } from './types/choice.js';
import { customType } from './types/custom.js';
import { CIDR, EMAIL, ENDPOINT, HOSTNAME, IP, NETMASK, URL_TYPE } from './types/network.js';
import { BIGINT, BOOLEAN, COUNT, INT, NUMBER, PORT } from './types/numbers.js';
import { PATH } from './types/path.js';
import { DURATION, SIZE } from './types/quantities.js';
import { JSON_TYPE, listType, mapType, objectType, schemaType } from './types/structures.js';
import { BASE64, DATE, DATE_TIME, HEX, REGEXP, STRING, TIME, UUID } from './types/text.js';

const option = (type: OptionType, settings: Settings = {}): Option => ({ '~shape': { type, settings } });
const of = (type: OptionType) => (settings?: Settings) => option(type, settings);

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
  json: of(JSON_TYPE),
  enum: (choices: readonly string[] = [], settings?: Settings) => option(enumType(choices), settings),
  list: (item: Option, settings?: Settings) => option(listType(shapeOf(item)!), settings),
  map: (item: Option, settings?: Settings) => option(mapType(shapeOf(item)!), settings),
  custom: (parse: (text: string) => unknown, settings?: Settings) => option(customType(parse), settings),
  schema: (schema: StandardSchema, settings?: Settings) =>
    option(schemaType(schema), { ...late.schemaOptions.settingsOfSchema(schema), ...settings }),
  object(shape: Options, settings?: Settings) {
    const fields = fieldsOf(shape, (field, { keys }) => ({ ...field, key: keys.at(-1)! }));
    return option(objectType('object', fields), settings);
  },
};

/** Makes options: `opt.int({ default: 10, min: 1 })`. One is optional unless it has `required: true` or a `default`. */
export const opt = factories as OptionTypes;
