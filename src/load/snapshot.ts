import type { Lookup, Problem } from '../../sources/source.js';
import { entriesText, reportText, type Entry } from '../report/debug-report.js';
import { INSPECT } from '../report/mask.js';
import { keysIn, type Path } from '../report/path.js';
import { problemOf } from '../report/problems.js';
import { jsonText } from '../report/text.js';
import { explainAll, explainPath } from '../resolve/explain.js';
import type { Result } from '../resolve/resolve.js';
import { slotAt } from '../resolve/slot.js';
import type { Config } from '../schema/definition.js';
import type { PathOf, Scope, ValueAt } from '../schema/infer.js';
import type { Plan } from './plan.js';

export type ScopeOf<C extends Config> = NonNullable<C['~scopes']>;

/** The paths of a definition's commands: `'' | 'serve' | 'user add'`. */
export type CommandName<C extends Config> = ScopeOf<C>['command'];

type ScopeNamed<All, Name> = All extends Scope
  ? string extends All['command']
    ? All
    : All['command'] extends Name
      ? All
      : never
  : never;

/** The values of one command of a definition, or of any: `Values<typeof config, 'serve'>`. */
export type Values<C extends Config, Name extends CommandName<C> = CommandName<C>> = ScopeNamed<
  ScopeOf<C>,
  Name
>['values'];

/** The dotted paths into some values, of which there may be several kinds. */
export type PathIn<V> = V extends unknown ? PathOf<V> : never;

export interface ReportOptions {
  /** Default: `'text'`. */
  readonly format?: 'text' | 'json';
  /** Reports only what lies at or below this path. */
  readonly path?: Path;
  readonly showSecrets?: boolean;
}

interface Explainer<V, C> {
  /** What followed `--`, and what a wrapper or `unknownFlags: 'rest'` passed on. */
  readonly rest: readonly string[];
  readonly warnings: readonly Problem[];
  /** Why a setting has its value: where it came from, and what it shadows. Secrets are masked. */
  explain<const P extends PathIn<V> | readonly (string | number)[]>(path: P): Entry<ValueAt<V, P> | '***'>;
  /** An entry for every value. */
  explain(): Entry[];
  /** The debug report: every value, its origin, what it shadows, and each source looked at. */
  report(options?: ReportOptions): string;
  /** For the type checker only. */
  readonly '~config'?: C;
}

type Each<All> = All extends Scope ? { readonly command: All['command']; readonly values: All['values'] } : never;

/**
 * The settings at one moment. `values` is plain and deeply frozen, and checking `command` narrows its type.
 * `console.log` and `JSON.stringify` of a snapshot mask its secrets.
 */
export type Snapshot<C extends Config = Config, Name extends CommandName<C> = CommandName<C>> = Each<
  ScopeNamed<ScopeOf<C>, Name>
> &
  Explainer<Values<C, Name>, C>;

/** All that a snapshot is made from. */
export interface Outcome {
  readonly plan: Plan;
  readonly result: Result;
  readonly lookups: readonly Lookup[];
}

/** The debug report. That of a failed load has the values that were good. */
export function reportOf(
  { plan, result, lookups }: Outcome,
  options: ReportOptions = {},
  keep?: (entry: Entry) => boolean,
): string {
  const {
    catalog,
    commandLine: { command },
  } = plan;
  const { format, path, showSecrets } = options;
  const top = path === undefined ? result.root : slotAt(result.root, keysIn(result.root.value, path));
  const below = top ? explainAll(result, top, showSecrets).filter((entry) => keep?.(entry) ?? true) : [];
  const entries = below.length > 0 || path === undefined ? below : [explainPath(result, path, showSecrets)];
  const sources = lookups.map(({ kind, name, found }) => ({ kind, name, found }));
  const report = { command, entries, sources, warnings: result.warnings.map((fault) => problemOf(fault, catalog)) };
  if (format === 'json') return jsonText(report, 2);
  return path === undefined ? reportText(report, catalog) : entriesText(entries, catalog);
}

const OUTCOME = Symbol.for('varve.outcome');

/** What a snapshot was made from, or nothing for any other object. */
export const outcomeOf = (snapshot: object): Outcome | undefined =>
  (snapshot as { [OUTCOME]?: () => Outcome })[OUTCOME]?.();

/** `extra` adds fields, such as those of a live snapshot. They must hold no secret. */
export function snapshotOf<Extra extends object>(outcome: Outcome, extra?: Extra): Snapshot & Extra {
  const { plan, result } = outcome;
  const { catalog, commandLine } = plan;
  const { command } = commandLine;
  const rest = Object.freeze(commandLine.rest);
  const warnings = Object.freeze(result.warnings.map((fault) => problemOf(fault, catalog)));
  const fields = (values: unknown): object => Object.assign({ command, values, rest, warnings }, extra);
  const masked = (): object => fields(result.root.shown);
  const snapshot = Object.assign(fields(result.root.value), {
    explain: (path?: Path) => (path === undefined ? explainAll(result) : explainPath(result, path)),
    report: (options?: ReportOptions) => reportOf(outcome, options),
  });
  const bigintAsText = (_: string, item: unknown): unknown => (typeof item === 'bigint' ? String(item) : item);
  Object.defineProperty(snapshot, 'toJSON', {
    value: (): unknown => JSON.parse(JSON.stringify(masked(), bigintAsText)),
  });
  Object.defineProperty(snapshot, INSPECT, { value: masked });
  Object.defineProperty(snapshot, OUTCOME, { value: () => outcome });
  return Object.freeze(snapshot) as unknown as Snapshot & Extra;
}
