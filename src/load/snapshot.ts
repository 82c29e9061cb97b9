import type { Problem } from '../../sources/contract/source.js';
import type { Entry } from '../report/debug-report.js';
import type { Path } from '../report/path.js';
import { problemOf } from '../report/problems.js';
import { explainAll, explainPath } from '../resolve/explain.js';
import { secretsOf } from '../resolve/state/secret-texts.js';
import type { CommandName, Config, ScopeNamed, ScopeOf, Values } from '../schema/definition.js';
import type { PathOf, Scope, ValueAt } from '../schema/infer.js';
import type { Options } from '../schema/option.js';
import { INSPECT } from '../secrets/mask.js';
import { redactor } from '../secrets/redact.js';
import type { Outcome } from './outcome.js';
import { reportOf, type ReportOptions } from './report.js';
import { publicPart } from './snapshot-public.js';

/** The dotted paths into some values, of which there may be several kinds. */
export type PathIn<V> = V extends unknown ? PathOf<V> : never;

/** Values in which each secret is `'***'`. */
type Masked<V> = { readonly [Key in keyof V]: MaskedMember<V[Key]> };
type MaskedMember<V> = string extends keyof NonNullable<V>
  ? MaskedPart<NonNullable<V>> | Extract<V, null | undefined>
  : MaskedPart<V>;
// A secret map is one `'***'`, in which a key finds nothing.
type MaskedPart<V> =
  V extends Readonly<Record<string, unknown>>
    ? Masked<V> | (string extends keyof V ? '***' & { readonly [key: string]: never } : never)
    : V | (V extends URL ? string : '***');

interface Explainer<V, C> {
  /** What followed `--`, and what a wrapper or `unknownFlags: 'rest'` passed on. */
  readonly rest: readonly string[];
  readonly warnings: readonly Problem[];
  /** The profiles that are active, lowest first. */
  readonly profiles: readonly string[];
  /** `values` with each secret as `'***'`: plain data that is safe to log. */
  readonly masked: Masked<V>;
  /** `text` with this snapshot's secrets masked, and all that has the shape of one. It is cheap enough for each log line. */
  redact(text: string): string;
  /** Why a setting has its value: where it came from, and what it shadows. Secrets are masked. */
  explain<const P extends PathIn<V> | readonly (string | number)[]>(path: P): Entry<ValueAt<V, P> | '***'>;
  /** An entry for every value. */
  explain(): Entry[];
  /** The debug report: every value, its origin, what it shadows, and each source looked at. */
  report(options?: ReportOptions): string;
  /** For the type checker only. It names the definition, and keeps out no snapshot of another that has these values. */
  readonly '~config'?: C | Config;
}

/** A definition with no commands may be the part that several share, so any command's snapshot can stand for its own. */
export type AnyCommand<C extends Config | Options> = [CommandName<C>] extends [''] ? string : never;

type Each<All, Others> = All extends Scope
  ? {
      readonly command: All['command'] | Others;
      readonly values: All['values'];
      /** The values that are marked `public`, which may be sent to a browser. */
      readonly public: All['public'];
    }
  : never;

/**
 * The settings at one moment. `values` is plain and deeply frozen, and checking `command` narrows its type.
 * `console.log` and `JSON.stringify` of a snapshot mask its secrets.
 */
export type Snapshot<C extends Config | Options = Config, Name extends CommandName<C> = CommandName<C>> = Each<
  ScopeNamed<ScopeOf<C>, Name>,
  AnyCommand<C>
> &
  Explainer<Values<C, Name>, C>;

const OUTCOME = Symbol.for('varve.outcome');

/** What a snapshot was made from, or nothing for any other object. */
export const outcomeOf = (snapshot: object): Outcome | undefined =>
  (snapshot as { [OUTCOME]?: () => Outcome })[OUTCOME]?.();

const publicParts = new WeakMap<Outcome, unknown>();

/** One getter for all snapshots: V8 keeps all that a getter's closure holds until its next full collection. */
function publicOf(this: object): unknown {
  const outcome = outcomeOf(this)!;
  if (!publicParts.has(outcome)) publicParts.set(outcome, publicPart(outcome.resolution.root) ?? Object.freeze({}));
  return publicParts.get(outcome);
}

/** `extra` adds fields, such as those of a live snapshot. They must hold no secret. */
export function snapshotOf<Extra extends object>(outcome: Outcome, extra?: Extra): Snapshot & Extra {
  const { plan, resolution } = outcome;
  const { catalog, commandLine } = plan;
  const { command } = commandLine;
  const rest = Object.freeze(commandLine.rest);
  const warnings = Object.freeze(resolution.warnings.map((fault) => problemOf(fault, catalog)));
  const fields = (values: unknown): object => Object.assign({ command, values, rest, warnings }, extra);
  const masked = (): object => fields(resolution.root.shown);
  let redact: ((text: string) => string) | undefined;
  const snapshot = Object.assign(fields(resolution.root.value), {
    explain: (path?: Path) => (path === undefined ? explainAll(resolution) : explainPath(resolution, path)),
    redact: (text: string) => (redact ??= redactor(secretsOf(resolution)))(text),
    report: (options?: ReportOptions) => reportOf(outcome, options),
  });
  const bigintAsText = (_: string, item: unknown): unknown => (typeof item === 'bigint' ? String(item) : item);
  Object.defineProperty(snapshot, 'toJSON', {
    value: (): unknown => JSON.parse(JSON.stringify(masked(), bigintAsText)),
  });
  Object.defineProperty(snapshot, 'masked', { value: resolution.root.shown });
  Object.defineProperty(snapshot, 'public', { get: publicOf });
  Object.defineProperty(snapshot, 'profiles', { value: Object.freeze([...plan.profiles]) });
  Object.defineProperty(snapshot, INSPECT, { value: masked });
  Object.defineProperty(snapshot, OUTCOME, { value: () => outcome });
  return Object.freeze(snapshot) as unknown as Snapshot & Extra;
}
