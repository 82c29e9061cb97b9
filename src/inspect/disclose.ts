// What the inspector leaves out beyond what a report does, since it is served to others.
import type { Origin, Problem } from '../../sources/contract/source.js';
import { MASK, maskUrlPasswords } from '../../sources/text/url-password.js';
import type { Entry } from '../report/debug-report.js';
import { jsonText, placeText } from '../report/text.js';
import { isContainer } from '../secrets/mask.js';

/** Masked data with the credentials in its keys masked too, and with what JSON would drop as text or a list. */
export function served(value: unknown, sortKeys = false): unknown {
  const inner = (member: unknown): unknown => served(member, sortKeys);
  if (value instanceof RegExp) return String(value);
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return Array.from(value as [], inner);
  if (!isContainer(value)) return value;
  const members = Object.entries(value).map(([key, member]) => [maskUrlPasswords(key), inner(member)] as const);
  return Object.fromEntries(sortKeys ? members.sort(([a], [b]) => Number(a > b) - Number(a < b)) : members);
}

export interface Discloser {
  entry(entry: Entry): Entry;
  problem(problem: Problem): Problem;
}

/** A column to the right of one of the secrets among `entries` would tell its length, so such a place has only a line. */
export function discloser(entries: readonly Entry[]): Discloser {
  const lineOf = ({ name, line }: Origin): string => placeText({ kind: 'file', name, line });
  const firstSecrets = new Map<string, number>();
  for (const entry of entries) {
    for (const { value, origin } of [entry, ...entry.shadowed]) {
      if (origin?.column === undefined || !(entry.secret || jsonText(value).includes(MASK))) continue;
      firstSecrets.set(lineOf(origin), Math.min(origin.column, firstSecrets.get(lineOf(origin)) ?? Infinity));
    }
  }
  const isTelling = (line: string, column = 0): boolean => column > (firstSecrets.get(line) ?? Infinity);
  const origin = (whole: Origin): Origin =>
    isTelling(lineOf(whole), whole.column) ? { ...whole, column: undefined } : whole;

  /** A message may name several places. */
  const words = (text: string): string =>
    text.replace(/:\d+(:\d+)/g, (whole, column: string, at: number) => {
      const line = whole.slice(0, -column.length);
      const before = text.slice(0, at) + line;
      const tells = [...firstSecrets.keys()].some((key) => before.endsWith(key) && isTelling(key, +column.slice(1)));
      return tells ? line : whole;
    });

  return {
    entry: (entry) => ({
      ...entry,
      value: served(entry.value),
      origin: entry.origin && origin(entry.origin),
      shadowed: entry.shadowed.map((lower) => ({ value: served(lower.value), origin: origin(lower.origin) })),
    }),
    problem: (problem) => ({
      ...problem,
      message: words(problem.message),
      hint: problem.hint && words(problem.hint),
      origin: problem.origin && origin(problem.origin),
    }),
  };
}
