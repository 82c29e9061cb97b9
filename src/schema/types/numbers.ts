import { say } from '../../messages/schema.js';
import { isRefusal, refuse, type Refusal, type ScalarType } from '../option-type.js';
import { integerOf, numberOf, readDecimal } from './decimal.js';

const numeric = (name: string, expected: Parameters<typeof say>[0], decode: ScalarType['decode']): ScalarType => ({
  form: 'scalar',
  name,
  expected: say(expected),
  takes: ['min', 'max'],
  decode,
});

function readBigint(text: string): bigint | Refusal {
  const decimal = readDecimal(text);
  return (decimal && integerOf(decimal)) ?? refuse();
}

function readInt(text: string): number | Refusal {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  const exact = readBigint(text);
  if (isRefusal(exact)) return exact;
  return Number.isSafeInteger(Number(exact)) ? Number(exact) : refuse({ expected: say('type.safe-int') });
}

function readIntUpTo(text: string, max: number): number | Refusal {
  const value = readInt(text);
  return isRefusal(value) || value < 0 || value > max ? refuse() : value;
}

export const INT = numeric('int', 'type.int', readInt);
export const BIGINT = numeric('bigint', 'type.int', readBigint);
export const PORT = numeric('port', 'type.port', (text) => readIntUpTo(text, 65_535));
export const COUNT = numeric('count', 'type.count', (text) => readIntUpTo(text, Infinity));

export const NUMBER = numeric('number', 'type.number', (text, { given }) => {
  if (typeof given === 'number' && !Number.isNaN(given)) return given;
  const decimal = readDecimal(text);
  if (!decimal) return refuse();
  const value = numberOf(decimal);
  // A fraction such as 0.1 is always the nearest double. A whole number written out in full must be exact.
  const exact =
    Number.isFinite(value) &&
    (value !== 0 || decimal.digits === 0n) &&
    (decimal.exponent !== 0 || BigInt(value) === decimal.digits);
  return exact ? value : refuse({ expected: say('type.exact-number') });
});

const TRUE_WORDS = ['true', 'yes', 'on', '1'];
const FALSE_WORDS = ['false', 'no', 'off', '0'];

/** The boolean that `text` spells, in any letter case. */
export function readBoolean(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  if (TRUE_WORDS.includes(word)) return true;
  return FALSE_WORDS.includes(word) ? false : undefined;
}

export const BOOLEAN: ScalarType = {
  ...numeric('boolean', 'type.boolean', (text) => readBoolean(text) ?? refuse()),
  takes: [],
};
