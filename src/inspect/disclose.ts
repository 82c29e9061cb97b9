// What the inspector leaves out beyond what a report does, since it is served to others.
import type { Origin, Problem } from '../../sources/contract/source.js';
import { MASK, maskUrlPasswords } from '../../sources/text/url-password.js';
import type { Entry } from '../report/debug-report.js';
import { jsonText } from '../report/text.js';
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
  origin(origin: Origin): Origin;
  entry(entry: Entry): Entry;
  problem(problem: Problem): Problem;
}

/** A column to the right of one of the secrets among `entries` would tell its length, so such a place has only a line. */
export function discloser(entries: readonly Entry[]): Discloser {
  /** By file and line, the column at which the first secret starts. */
  const starts = new Map<string, Map<number, number>>();
  for (const { value, origin } of entries.flatMap((entry) => [entry, ...entry.shadowed])) {
    if (!origin?.line || !origin.column || !jsonText(value).includes(MASK)) continue;
    const lines = starts.get(origin.name) ?? new Map<number, number>();
    starts.set(origin.name, lines.set(origin.line, Math.min(origin.column, lines.get(origin.line) ?? Infinity)));
  }
  const isTelling = (name: string, line = 0, column = 0): boolean => column > (starts.get(name)?.get(line) ?? Infinity);
  const origin = (whole: Origin): Origin =>
    isTelling(whole.name, whole.line, whole.column) ? { ...whole, column: undefined } : whole;

  /** A message may name several places. */
  const words = (text: string): string =>
    text.replace(/:(\d+):(\d+)/g, (whole, line: string, column: string, at: number) =>
      [...starts.keys()].some((name) => text.endsWith(name, at) && isTelling(name, Number(line), Number(column)))
        ? `:${line}`
        : whole,
    );

  return {
    origin,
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
