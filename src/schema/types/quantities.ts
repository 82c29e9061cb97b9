// Numbers with units.
import { say } from '../../messages/schema.js';
import { refuse, type Refusal, type ScalarType } from '../option-type.js';
import { integerOf, numberOf, readDecimal, times } from './decimal.js';

const MILLISECONDS: readonly (readonly [RegExp, number])[] = [
  [/^(?:ms|msecs?|milliseconds?)$/, 1],
  [/^(?:s|secs?|seconds?)$/, 1000],
  [/^(?:m|mins?|minutes?)$/, 60_000],
  [/^(?:h|hrs?|hours?)$/, 3_600_000],
  [/^(?:d|days?)$/, 86_400_000],
  [/^(?:w|weeks?)$/, 604_800_000],
];

function millisecondsIn(amount: string, unit: string): number {
  const decimal = readDecimal(amount);
  const factor = MILLISECONDS.find(([names]) => names.test(unit))?.[1];
  return decimal && factor ? numberOf(times(decimal, factor)) : NaN;
}

/** ISO 8601, as in `PT1M30S` or `P1D`. A day is 24 hours. */
function readIsoDuration(written: string): number | Refusal {
  // Java's XML durations spell every part.
  const text = written.replace(/^P0Y0M(?=.)/i, 'P');
  if (/^P[^T]*\d[YM]/i.test(text)) return refuse({ hint: say('type.duration-calendar') });
  const amount = (unit: string): string => `(?:(\\d+(?:[.,]\\d+)?)${unit})?`;
  const form = `^P(?!$)${amount('W')}${amount('D')}(?:T(?!$)${amount('H')}${amount('M')}${amount('S')})?$`;
  const amounts = new RegExp(form, 'i').exec(text)?.slice(1);
  const total = amounts?.reduce(
    (sum, given = '0', at) => sum + millisecondsIn(given.replace(',', '.'), 'wdhms'[at]!),
    0,
  );
  return total !== undefined && total <= Number.MAX_SAFE_INTEGER ? total : refuse();
}

export const DURATION: ScalarType = {
  form: 'scalar',
  name: 'duration',
  expected: say('type.duration'),
  takes: ['min', 'max', 'unit'],
  decode(text, { settings, given }) {
    if (/^\s*P/i.test(text)) return readIsoDuration(text.trim());
    let total = 0;
    if (/^\s*[\d._]+\s*$/.test(text)) {
      const unit = settings.unit ?? (typeof given === 'number' || Number(text) === 0 ? 'ms' : undefined);
      if (unit === undefined) return refuse({ hint: say('type.duration-unit') });
      total = millisecondsIn(text, unit);
    } else {
      const left = text.trim().replace(/([\d._]+) ?([a-z]+) ?/gy, (_, amount: string, unit: string) => {
        total += millisecondsIn(amount, unit);
        return '';
      });
      if (left !== '' || text.trim() === '') return refuse();
    }
    return total <= Number.MAX_SAFE_INTEGER ? total : refuse();
  },
};

export const SIZE: ScalarType = {
  form: 'scalar',
  name: 'size',
  expected: say('type.size'),
  takes: ['min', 'max'],
  decode(text) {
    const [, amount = '', letter, binary, bytes] = /^([\d._]+) ?(?:([kmgtp])(i)?)?(b)?$/i.exec(text.trim()) ?? [];
    const decimal = readDecimal(amount);
    if (!decimal) return refuse();
    // `512M` is 512 MiB to Docker and Java, and 512 MB to Kubernetes.
    if (letter && !binary && !bytes) return refuse({ hint: say('type.size-unit', { letter: letter.toUpperCase() }) });
    const power = letter ? 'kmgtp'.indexOf(letter.toLowerCase()) + 1 : 0;
    const size = Number(integerOf(times(decimal, (binary ? 1024 : 1000) ** power)));
    if (Number.isNaN(size)) return refuse({ expected: say('type.whole-bytes') });
    return Number.isSafeInteger(size) ? size : refuse();
  },
};
