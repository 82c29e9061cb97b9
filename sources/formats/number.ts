const INTEGER = /^(?:[-+]?\d+|0[xob][\da-f]+)$/i;
const LEADING_ZERO = /^[-+]?0\d/;
const NOT_ZERO = /^[^e]*[1-9]/i;

/** Longer integers stay text, since converting them takes more than linear time. */
const MAX_DIGITS = 4096;

/**
 * The value of a numeral that its format has accepted. Undefined where a number would misstate it: digits with a
 * leading zero, and a magnitude that a double cannot hold.
 */
export function numberOf(numeral: string): number | bigint | undefined {
  if (LEADING_ZERO.test(numeral)) return undefined;
  const value = Number(numeral);
  if (value !== 0 && Number.isSafeInteger(value)) return value;
  if (INTEGER.test(numeral)) return value === 0 ? value : numeral.length > MAX_DIGITS ? undefined : BigInt(numeral);
  return !Number.isFinite(value) || (value === 0 && NOT_ZERO.test(numeral)) ? undefined : value;
}
