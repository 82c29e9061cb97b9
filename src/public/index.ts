// Carries public values from a server to its page. A browser loads this entry, so it imports types and nothing else.
import type { Outcome } from '../load/outcome.js';
import type { Snapshot } from '../load/snapshot.js';
import type { CommandName, Config } from '../schema/definition.js';
import type { AsJson } from './as-json.js';

declare const document: { querySelector(selector: string): { textContent: string } | null } | undefined;

/** The public values of a definition as a browser gets them. They come through JSON, so a date or a bigint is text. */
export type PublicValues<C extends Config, Name extends CommandName<C> = CommandName<C>> = AsJson<
  Snapshot<C, Name>['public']
>;

/** Encoded, so that any name is safe in an attribute and in a selector. */
const idOf = (name: string): string => `varve-public-${encodeURIComponent(name)}`;

function jsonValue(key: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new TypeError(`The public value "${key}" is ${value}, which JSON cannot hold`);
  return typeof value === 'bigint' ? String(value) : value;
}

/** What is not ASCII could be read in another charset, and `html.replace('</head>', script)` gives `$&` a meaning. */
const escaped = (json: string): string =>
  json.replace(/[<>&'$]|[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/**
 * One `<script type="application/json">` element that holds `snapshot.public`. It is data and never runs, so a strict
 * content security policy allows it. No value can end the element.
 */
export function publicScript(snapshot: { readonly public: object }): string {
  const outcome = (snapshot as unknown as Record<symbol, () => Outcome>)?.[Symbol.for('varve.outcome')]?.();
  if (!outcome) throw new TypeError('`publicScript` takes a snapshot, such as loadSync(config) or live.current');
  const json = escaped(JSON.stringify(snapshot.public, jsonValue));
  return `<script type="application/json" id="${idOf(outcome.plan.model.definition.name)}">${json}</script>`;
}

/**
 * In a browser, the values that `publicScript` put into the page. `name` is the `name` of the definition. Take the
 * definition with `import type`, so that it stays out of the bundle.
 */
export function readPublic<C extends Config = Config, Name extends CommandName<C> = CommandName<C>>(
  name: string,
): PublicValues<C, Name> {
  if (typeof document === 'undefined') throw new Error('readPublic needs a page. On a server, use snapshot.public.');
  // Not by its id alone: markup from a visitor may have any id, but a sanitizer lets no script through.
  const element = document.querySelector(`script[id="${idOf(name)}"]`);
  if (!element) throw new Error(`The page has no public values of "${name}". Put publicScript(snapshot) in its head.`);
  return JSON.parse(element.textContent) as PublicValues<C, Name>;
}
