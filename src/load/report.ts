// The debug report of a load.
import { currentProcess } from '../../sources/contract/host.js';
import { entriesText, reportText, type Entry, type Report } from '../report/debug-report.js';
import { keysIn, type Path } from '../report/path.js';
import { problemOf } from '../report/problems.js';
import { jsonText } from '../report/text.js';
import { explainAll, explainPath } from '../resolve/explain.js';
import { slotAt } from '../resolve/state/slot.js';
import type { Outcome } from './outcome.js';

export interface ReportOptions {
  /** Default: `'text'`. */
  readonly format?: 'text' | 'json';
  /** Reports only what lies at or below this path. */
  readonly path?: Path;
  readonly showSecrets?: boolean;
}

/** The debug report. That of a failed load has the values that were good. */
export function reportData(
  { plan, resolution, lookups }: Outcome,
  { path, showSecrets }: ReportOptions = {},
  keep?: (entry: Entry) => boolean,
): Report {
  const {
    catalog,
    commandLine: { command },
  } = plan;
  const top = path === undefined ? resolution.root : slotAt(resolution.root, keysIn(resolution.root.value, path));
  const below = top ? explainAll(resolution, top, showSecrets).filter((entry) => keep?.(entry) ?? true) : [];
  const entries = below.length > 0 || path === undefined ? below : [explainPath(resolution, path, showSecrets)];
  const sources = lookups.map(({ kind, name, found }) => ({ kind, name, found }));
  const warnings = resolution.warnings.map((fault) => problemOf(fault, catalog));
  const { unused } = resolution;
  return { command, entries, sources, warnings, ...(unused.length > 0 && { unused }) };
}

/** The same as text or JSON. */
export function reportOf(outcome: Outcome, options: ReportOptions = {}, keep?: (entry: Entry) => boolean): string {
  const [report, { catalog }] = [reportData(outcome, options, keep), outcome.plan];
  if (options.format === 'json') return jsonText(report, 2);
  return options.path === undefined ? reportText(report, catalog) : entriesText(report.entries, catalog);
}

/** Writes the debug report, if the plan asks for one. */
export function writeDebugReport(outcome: Outcome, stream?: { write(text: string): unknown }): void {
  const { plan } = outcome;
  if (plan.debug) (stream ?? currentProcess()?.stderr)?.write(`${reportOf(outcome, { format: plan.debug })}\n`);
}
