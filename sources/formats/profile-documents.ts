// Documents that count only in some profiles: varve's `$profile`, and Spring's two keys for the same.
import type { Fault, Origin } from '../contract/source.js';
import type { Scalar, Table, TableEntry, Tree } from '../contract/tree.js';
import type { Phrase } from '../text/phrase.js';
import { foldKey } from '../text/spelling.js';
import type { Documents } from './format.js';
import { say } from './messages.js';
import { holds, namesIn } from './profile-expression.js';

const OWN_KEY = '$profile';
const SPRING_KEYS = ['spring.config.activate.on-profile', 'spring.profiles'];
const PLATFORM_KEY = 'spring.config.activate.on-cloud-platform';
/** The profile that Spring takes as active when no other is. */
const SPRING_DEFAULT = 'default';

export interface Selection {
  /** The documents that count, less their conditions. */
  readonly trees: readonly Tree[];
  readonly faults: readonly Fault[];
  /** Each profile that a condition names. */
  readonly named: readonly string[];
}

/** `table` less the values at the dotted path `wanted`, which go to `found`. Keys may be nested, dotted or both. */
function takeOut(table: Table, wanted: string, found: TableEntry[]): Table {
  const entries = table.entries.flatMap((entry): TableEntry[] => {
    const { value } = entry;
    const key = foldKey(entry.key).replace(/\[\d+\]$/, '');
    // As a table, `spring.profiles` holds other settings, such as `active`.
    if (key === wanted && (value.kind !== 'table' || key === OWN_KEY)) return (found.push(entry), []);
    if (value.kind !== 'table' || !wanted.startsWith(`${key}.`)) return [entry];
    const count = found.length;
    const rest = takeOut(value, wanted.slice(key.length + 1), found);
    if (found.length === count) return [entry];
    return rest.entries.length > 0 ? [{ ...entry, value: rest }] : [];
  });
  return { ...table, entries };
}

/** A document less its conditions, and the entries that held them. */
export function splitConditions(tree: Tree): { own: Tree; conditions: TableEntry[] } {
  const conditions: TableEntry[] = [];
  if (tree.kind !== 'table') return { own: tree, conditions };
  const own = [OWN_KEY, ...SPRING_KEYS].reduce((table, key) => takeOut(table, foldKey(key), conditions), tree);
  return { own: conditions.length > 0 ? own : tree, conditions };
}

/** The expressions of one condition, of which any may hold. Nothing if it is no text or list of texts. */
function expressionsOf({ key, at, value }: TableEntry, text: string): string[] | undefined {
  const items = value.kind === 'list' ? value.items : [value];
  if (!items.every((item): item is Scalar => item.kind === 'scalar')) return undefined;
  // Spring passes over an empty key. But YAML also makes an empty one of an unquoted `!prod`, which it takes for a tag.
  const isUnset = value.kind === 'scalar' && value.text === '' && !text.slice(at, value.at).includes('!');
  if (isUnset && key !== OWN_KEY) return [];
  return items.length > 0 ? items.flatMap((item) => item.text.split(',')) : undefined;
}

/** The documents of a file that count while `profiles` are active. */
export function selectDocuments({ trees, source }: Documents, profiles: readonly string[], origin: Origin): Selection {
  const [faults, named] = [[] as Fault[], new Set<string>()];
  function report(code: Fault['code'], at: number, says: Phrase, hint: Phrase): void {
    faults.push({ code, says, hint, origin: { ...origin, ...source.positionOf(at) } });
  }

  /** For each expression of a condition, whether it holds. */
  function verdictsOf(condition: TableEntry): boolean[] {
    const isSpring = condition.key !== OWN_KEY;
    const active = isSpring && profiles.length === 0 ? [SPRING_DEFAULT] : profiles;
    const expressions = expressionsOf(condition, source.text);
    const verdicts = expressions?.map((expression) => holds(expression, active));
    if (!verdicts || verdicts.includes(undefined)) {
      report('syntax', condition.at, say('profile.bad-condition'), say('profile.bad-condition-hint'));
      return [false];
    }
    for (const name of expressions!.flatMap(namesIn)) if (!isSpring || name !== SPRING_DEFAULT) named.add(name);
    return verdicts as boolean[];
  }

  const chosen = trees.flatMap((tree) => {
    const { own, conditions } = splitConditions(tree);
    const verdicts = conditions.flatMap(verdictsOf);
    if (verdicts.length > 0 && !verdicts.includes(true)) return [];
    const platforms: TableEntry[] = [];
    if (own.kind === 'table') takeOut(own, foldKey(PLATFORM_KEY), platforms);
    for (const { at } of platforms) report('unusual-value', at, say('profile.platform'), say('profile.platform-hint'));
    return [own];
  });
  return { trees: chosen, faults, named: [...named] };
}
