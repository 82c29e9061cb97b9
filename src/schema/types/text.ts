// Text, and text that is checked against a grammar and kept as written, less the space around it.
import { attempt } from '../../../sources/contract/attempt.js';
import { messageOf } from '../../../sources/contract/provider.js';
import { say, type messages } from '../../messages/schema.js';
import { refuse, type ScalarType } from '../option-type.js';

type TypeName = keyof typeof messages extends infer Id ? (Id extends `type.${infer Name}` ? Name : never) : never;

export const trim = (text: string): string => text.trim();

export const checkedText = (name: TypeName, holds: (text: string) => boolean): ScalarType => ({
  form: 'scalar',
  name,
  expected: say(`type.${name}`),
  takes: ['min', 'max', 'pattern'],
  tidy: trim,
  decode: (text) => (holds(text) ? text : refuse()),
});

export function isDate(text: string): boolean {
  // Date.parse takes February 30 for March 2, so the date must also print back the same.
  return /^\d{4}-\d\d-\d\d$/.test(text) && (new Date(text).toJSON()?.startsWith(text) ?? false);
}

const isTime = (text: string): boolean => /^(?:[01]\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:\.\d+)?)?$/.test(text);

export function isDateTime(text: string): boolean {
  const time = text.slice(11).replace(/(?:z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i, '');
  return isDate(text.slice(0, 10)) && /[t ]/i.test(text.charAt(10)) && isTime(time);
}

const isRegExp = (text: string): boolean => attempt(() => new RegExp(text)) !== undefined;

function isBase64(text: string): boolean {
  const [, digits, padding] = /^([A-Za-z\d+/]+|[\w-]+)(={0,2})$/.exec(text) ?? [];
  return digits !== undefined && digits.length % 4 !== 1 && (!padding || text.length % 4 === 0);
}

export const STRING: ScalarType = { ...checkedText('string', () => true), tidy: undefined };
export const UUID = checkedText('uuid', (text) => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text));
export const DATE = checkedText('date', isDate);
export const TIME = checkedText('time', isTime);
export const DATE_TIME = checkedText('dateTime', isDateTime);
export const REGEXP: ScalarType = { ...checkedText('regexp', isRegExp), tidy: undefined };
export const BASE64 = checkedText('base64', isBase64);
export const HEX = checkedText('hex', (text) => text.length % 2 === 0 && /^[\da-f]+$/i.test(text));

export const customType = (parse: (text: string) => unknown): ScalarType => ({
  form: 'scalar',
  name: 'custom',
  expected: say('type.custom'),
  takes: [],
  decode(text) {
    try {
      const value = parse(text);
      return value === undefined || Number.isNaN(value) ? refuse() : value;
    } catch (error) {
      return refuse({ reason: messageOf(error) });
    }
  },
  adopts: (given) => typeof given === 'object' || typeof given === 'function',
});
