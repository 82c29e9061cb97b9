// All that the inspector says of one load, as data that is fit to serve.
import type { Problem } from '../../sources/contract/source.js';
import type { Outcome } from '../load/outcome.js';
import { reportData } from '../load/report.js';
import type { Report } from '../report/debug-report.js';
import { problemText } from '../report/problems.js';
import { jsonText } from '../report/text.js';
import { sha256 } from './digest.js';
import { discloser, served } from './disclose.js';
import type { Event } from './history.js';

/** What only a running service has. */
export interface Running {
  readonly revision: number;
  readonly needsRestart: readonly string[];
  /** Oldest first. */
  readonly history: readonly Event[];
}

export interface View extends Report, Partial<Running> {
  readonly name: string;
  /** Absent if the load failed. */
  readonly fingerprint?: string;
  readonly error: { readonly message: string; readonly problems: readonly Problem[] } | null;
}

/** The same for the same masked values, in whatever order and from whatever sources they came. */
export async function fingerprintOf({ resolution }: Outcome): Promise<string> {
  const bytes = atob(await sha256(jsonText(served(resolution.root.shown, true)))).slice(0, 6);
  return Array.from(bytes, (byte) => byte.charCodeAt(0).toString(16).padStart(2, '0')).join('');
}

/** `problems` are those that stand. `path` keeps only the entries at or below it. */
export async function viewOf(
  outcome: Outcome,
  problems: readonly Problem[] | undefined,
  { path, ...running }: Partial<Running> & { readonly path?: string },
): Promise<View> {
  const report = reportData(outcome);
  const { entry, problem, origin } = discloser(report.entries);
  const standing = problems?.map(problem);
  return {
    name: outcome.plan.model.definition.name,
    ...report,
    entries: (path === undefined ? report : reportData(outcome, { path })).entries.map(entry),
    warnings: report.warnings.map(problem),
    unused: report.unused?.map((key) => ({ ...key, origin: origin(key.origin) })),
    fingerprint: outcome.error ? undefined : await fingerprintOf(outcome),
    error: standing ? { message: standing.map((one) => problemText(one)).join('\n'), problems: standing } : null,
    ...running,
  };
}
