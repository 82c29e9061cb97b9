// All that the inspector says of one load, as data that is fit to serve.
import type { Problem } from '../../sources/contract/source.js';
import type { Outcome } from '../load/outcome.js';
import { reportData } from '../load/report.js';
import type { Report } from '../report/debug-report.js';
import { keysOf, pathText } from '../report/path.js';
import { problemText, type ConfigError } from '../report/problems.js';
import { jsonText } from '../report/text.js';
import type { Waiting } from '../resolve/state/state.js';
import { discloser, served, servedProblems } from './disclose.js';
import type { Event } from './history.js';
import { clearInFiles } from './places.js';
import { shapesDownTo } from './shapes.js';

/** What only a running service has. */
export interface Running {
  readonly revision: number;
  readonly needsRestart: readonly string[];
  /** The watch has ended, so no change is followed. */
  readonly closed: boolean;
  /** Oldest first. */
  readonly history: readonly Event[];
}

export interface View extends Report, Partial<Running> {
  readonly name: string;
  /** Absent if the load failed. */
  readonly fingerprint?: string;
  readonly error: { readonly message: string; readonly problems: readonly Problem[] } | null;
  readonly waiting: readonly Waiting[];
  /** The paths of the entries that `isolate` holds back. */
  readonly heldBack: readonly string[];
}

/** The SHA-256 of a text in base64, through the Web Crypto that every runtime has. */
export async function sha256(text: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return btoa(String.fromCharCode(...new Uint8Array(digest)));
}

/** The same for the same masked values, in whatever order and from whatever sources they came. */
export async function fingerprintOf({ resolution }: Outcome): Promise<string> {
  const bytes = atob(await sha256(jsonText(served(resolution.root.shown, true)))).slice(0, 6);
  return Array.from(bytes, (byte) => byte.charCodeAt(0).toString(16).padStart(2, '0')).join('');
}

/** The entries of isolated maps that have a problem. */
export function heldBackOf({ resolution, heldBack }: Outcome): string[] {
  const entries = (heldBack?.faults ?? []).flatMap(({ path = '' }) => {
    const keys = keysOf(path);
    const shapes = shapesDownTo(resolution.root.shape, keys.slice(0, -1));
    const depth = shapes.findIndex(({ settings }) => settings.isolate);
    return depth < 0 ? [] : pathText(keys.slice(0, depth + 1));
  });
  return [...new Set(entries)];
}

/** `rejection` is the error that stands under `watch`. `path` keeps only the entries at or below it. */
export async function viewOf(
  outcome: Outcome,
  { path, rejection, ...running }: Partial<Running> & { readonly path?: string; readonly rejection?: ConfigError },
): Promise<View> {
  const report = reportData(outcome);
  const { entry, problem, origin } = discloser(
    clearInFiles(outcome.resolution.root, report.entries),
    report.sources.map(({ name }) => name),
  );
  const problems = rejection ? servedProblems(rejection, outcome) : outcome.error?.problems.map(problem);
  const { waiting } = outcome.resolution;
  return {
    name: outcome.plan.model.definition.name,
    ...report,
    entries: (path === undefined ? report : reportData(outcome, { path })).entries.map(entry),
    warnings: report.warnings.map(problem),
    unused: report.unused?.map((key) => ({ ...key, origin: origin(key.origin) })),
    fingerprint: outcome.error ? undefined : await fingerprintOf(outcome),
    error: problems ? { message: problems.map((one) => problemText(one)).join('\n'), problems } : null,
    waiting: waiting.map((one) => ({ ...one, value: served(one.value), origin: one.origin && origin(one.origin) })),
    heldBack: heldBackOf(outcome),
    ...running,
  };
}
