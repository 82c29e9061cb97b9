// What the inspector leaves out beyond what a report does, since it is served to others.
import type { Origin, Problem } from '../../sources/contract/source.js';
import { maskUrlPasswords } from '../../sources/text/url-password.js';
import type { Outcome } from '../load/outcome.js';
import type { Entry } from '../report/debug-report.js';
import type { ConfigError } from '../report/problems.js';
import { escapeControls } from '../report/text.js';
import { isContainer } from '../secrets/mask.js';
import { clearInError, type IsClear } from './places.js';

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

/** Takes the column off each place that is not clear. `files` are the names that a message may hold. */
export function discloser(isClear: IsClear, files: readonly string[]): Discloser {
  const origin = (whole: Origin): Origin =>
    whole.column && !isClear(whole.name, whole.line!, whole.column) ? { ...whole, column: undefined } : whole;

  /** A message may name several places. */
  const words = (text: string, own: Origin | undefined): string =>
    text.replace(/:(\d+):(\d+)/g, (whole, line: string, column: string, at: number) => {
      const names = [...files, own?.name].filter((name) => name && text.endsWith(escapeControls(name), at));
      const name = names.sort((a, b) => b!.length - a!.length)[0];
      return name && !isClear(name, Number(line), Number(column)) ? `:${line}` : whole;
    });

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
      message: words(problem.message, problem.origin),
      hint: problem.hint && words(problem.hint, problem.origin),
      origin: problem.origin && origin(problem.origin),
    }),
  };
}

/** The first `count` problems of an error under `watch`, beside the load that is in use. */
export function servedProblems(error: ConfigError, inUse: Outcome, count?: number): Problem[] {
  const named = error.problems.flatMap(({ origin }) => (origin?.line ? origin.name : []));
  const files = new Set([...inUse.lookups.map(({ name }) => name), ...named]);
  return error.problems.slice(0, count).map(discloser(clearInError(error, inUse), [...files]).problem);
}
