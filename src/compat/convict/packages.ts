// Where the formats of convict-format-with-moment and convict-format-with-validator read text otherwise than varve.
import { say } from '../../messages/compat.js';
import { isRefusal, refuse, type ScalarType } from '../../schema/option-type.js';
import { URL_TYPE } from '../../schema/types/network.js';
import { DURATION } from '../../schema/types/quantities.js';

const DAY = 86_400_000;
const MILLISECONDS = new Map([
  ['ms', 1],
  ['milliseconds', 1],
  ['s', 1000],
  ['seconds', 1000],
  ['minutes', 60_000],
  ['hours', 3_600_000],
  ['days', DAY],
  ['weeks', 7 * DAY],
]);
const MONTHS = new Map([
  ['months', 1],
  ['quarters', 3],
  ['years', 12],
]);

/** Versions of moment count the days of some months in two ways. Where those differ, there is no answer. */
function daysIn(months: number): number {
  const days = (months % 12) * 30 + Math.trunc(months / 12) * 365;
  return days === Math.round((months * 365.2425) / 12) ? days : NaN;
}

/** The first digits, times the unit after a space. An `s` is added to that, so `m` is `ms`, and an unknown one is 0. */
function momentTime(text: string): number {
  const [digits = '', word] = text.split(' ');
  const amount = parseInt(digits, 10);
  if (word === undefined) return amount;
  const unit = word.replace(/s?$/, 's').toLowerCase();
  return MONTHS.has(unit) ? daysIn(amount * MONTHS.get(unit)!) * DAY : amount * (MILLISECONDS.get(unit) ?? 0);
}

/** It takes what convict does. Where the two read different times, neither is taken, since one of them is a slip. */
export const MOMENT_DURATION: ScalarType = {
  ...DURATION,
  expected: say('compat.duration'),
  decode(text, decoding) {
    const [ours, theirs] = [DURATION.decode(text, decoding), momentTime(text)];
    if (decoding.isTyped || ours === theirs) return ours;
    if (!isRefusal(ours)) return refuse({ hint: say('compat.other-time') });
    if (!/^\d+ \w+$/.test(text) || theirs === 0) return ours;
    return Number.isNaN(theirs) ? refuse({ hint: say('compat.other-months') }) : theirs;
  },
};

/** validator needs no scheme, so `example.com/a` and `localhost:80` are URLs. */
export const VALIDATOR_URL: ScalarType = {
  ...URL_TYPE,
  decode(text, decoding) {
    const value = URL_TYPE.decode(text, decoding);
    const isBare =
      /^[^/]/.test(text) && !text.includes('://') && !isRefusal(URL_TYPE.decode(`http://${text}`, decoding));
    return isRefusal(value) && isBare ? text : value;
  },
};
