// Arithmetic on numbers as they were written, so that nothing is rounded on the way.

/** `digits` times ten to the power of `exponent`. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** Reads `12`, `-1.5`, `1e3`, `1_000`, `0x1F`, `0o17` and `0b11`. Leading zeros are decimal. */
export function readDecimal(text: string): Decimal | undefined {
  const plain = text.trim().replace(/(?<=[\da-f])_(?=[\da-f])/gi, '');
  const [, minus, prefixed] = /^(?:\+|(-))?(0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.exec(plain) ?? [];
  if (prefixed) return { digits: minus ? -BigInt(prefixed) : BigInt(prefixed), exponent: 0 };
  const parts = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i.exec(plain);
  if (!parts) return undefined;
  const [, sign, whole, fraction = '', power = '0'] = parts;
  return { digits: BigInt(`${sign}${whole}${fraction}`), exponent: Number(power) - fraction.length };
}

export const times = ({ digits, exponent }: Decimal, factor: number): Decimal => ({
  digits: digits * BigInt(factor),
  exponent,
});

/** The integer that it is exactly, if it is one. */
export function integerOf({ digits, exponent }: Decimal): bigint | undefined {
  const scale = 10n ** BigInt(Math.abs(exponent));
  if (exponent >= 0) return digits * scale;
  return digits % scale === 0n ? digits / scale : undefined;
}

/** The nearest JavaScript number. */
export const numberOf = ({ digits, exponent }: Decimal): number => Number(`${digits}e${exponent}`);
