// Values whose text says more than JavaScript keeps of them.
import type { Scalar } from '../../sources/contract/tree.js';

/** A number or a TOML date, with the text that it had in its file: `1.10`, `1.0`, `0x1F`. */
export class Literal {
  constructor(
    /** Text for a date. */
    readonly value: number | bigint | string,
    readonly text: string,
  ) {}

  toString(): string {
    return this.text;
  }
}

/** `value`, or a `Literal` if it is what `node` says and would be written back otherwise. */
export function literalOf<Value>(value: Value, node: Scalar): Value | Literal {
  if (!Object.is(value, node.value)) return value;
  if ('isDate' in node) return new Literal(node.text, node.text);
  if (typeof value !== 'bigint' && !Number.isFinite(value)) return value;
  // Only TOML parts digits with underscores.
  const text = node.text.replaceAll('_', '');
  return text === String(value) ? value : new Literal(value as number | bigint, text);
}

/** The text of a finite number, which JSON, YAML and TOML all read as that number, and as a float if it was one. */
export function numeral(number: number | bigint | Literal): string {
  if (number instanceof Literal) {
    if (/^-?(?:0|[1-9]\d*)\.\d+$/.test(number.text)) return number.text;
    const usual = numeral(number.value as number | bigint);
    return /^[^x]*[.e]/i.test(number.text) && !/[.e]/.test(usual) ? `${usual}.0` : usual;
  }
  // All the digits of 1e20 would be read as a bigint.
  const isExact = typeof number === 'bigint' || Math.abs(number) <= Number.MAX_SAFE_INTEGER;
  return isExact ? String(number) : number.toExponential();
}
