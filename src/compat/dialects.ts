// Where the parsers of other libraries make something else of an unquoted value than varve's own do.
import type { Scalar } from '../../sources/contract/tree.js';

/** What a parser makes of an unquoted value. */
export type Dialect = (scalar: Scalar) => Scalar;

const retyped = (scalar: Scalar, value: unknown): Scalar => ({ ...scalar, value });

/** What they all share: a key with nothing after it is a null like any other, and no number is a bigint. */
export const plain: Dialect = (scalar) => {
  if (scalar.value === null) return { ...scalar, text: 'null' };
  return typeof scalar.value === 'bigint' ? retyped(scalar, Number(scalar.value)) : scalar;
};

/** To both YAML packages, digits with a leading zero are a decimal number. */
export const yaml: Dialect = (scalar) =>
  /^[-+]?0\d+(?:\.\d*)?(?:e[-+]?\d+)?$/i.test(scalar.text) ? retyped(scalar, Number(scalar.text)) : plain(scalar);

const DAY = /^(\d{4})-(\d\d)-(\d\d)$/;
const MOMENT =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt]|[ \t]+)(\d\d?):(\d\d):(\d\d)(\.\d*)?[ \t]*(?:Z|([-+])(\d\d?)(?::(\d\d))?)?$/;

/** A timestamp of YAML 1.1, which is in UTC unless it has a zone. */
function dateOf(text: string): Date | undefined {
  const parts = DAY.exec(text) ?? MOMENT.exec(text);
  if (!parts) return undefined;
  const at = (index: number): number => Number(parts[index] ?? 0);
  const milliseconds = Number((parts[7] ?? '').slice(1, 4).padEnd(3, '0'));
  const zone = (parts[8] === '-' ? -1 : 1) * (at(9) * 60 + at(10));
  return new Date(Date.UTC(at(1), at(2) - 1, at(3), at(4), at(5) - zone, at(6), milliseconds));
}

/** js-yaml 4 has dates, binary numbers and a sign before any base, and takes `-.5` for text. */
export const jsYaml: Dialect = (scalar) => {
  const { text } = scalar;
  const [, sign, digits] = /^([-+]?)(0b[01]+|0o[0-7]+|0x[\da-fA-F]+)$/.exec(text) ?? [];
  const value = digits ? (sign === '-' ? -1 : 1) * Number(digits) : /^[-+]\.\d/.test(text) ? text : dateOf(text);
  return value === undefined ? yaml(scalar) : retyped(scalar, value);
};

/** A time with a zone is a date. */
export const toml: Dialect = (scalar) =>
  /^\d{4}-.*:.*(?:Z|[-+]\d\d:\d\d)$/i.test(scalar.text) ? retyped(scalar, new Date(scalar.text)) : plain(scalar);

/** Whatever JavaScript takes for a number is one, and an empty value is null. */
export const properties: Dialect = (scalar) => {
  const { text } = scalar;
  if (text === '' || text === 'null') return plain(retyped(scalar, null));
  if (text === 'true' || text === 'false') return retyped(scalar, text === 'true');
  return retyped(scalar, Number.isNaN(Number(text)) ? text : Number(text));
};
