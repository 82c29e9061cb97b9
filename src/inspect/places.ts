// Which places may be served with their column. One to the right of a secret would tell that secret's length.
import type { Origin } from '../../sources/contract/source.js';
import { MASK } from '../../sources/text/url-password.js';
import type { Outcome } from '../load/outcome.js';
import { reportData } from '../load/report.js';
import type { Entry } from '../report/debug-report.js';
import type { ConfigError } from '../report/problems.js';
import { valueText } from '../report/text.js';
import type { Slot } from '../resolve/state/slot.js';

/** Says whether all that stands before a place on its line is served too. Where that is not known, it says no. */
export type IsClear = (name: string, line: number, column: number) => boolean;

const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'/.source;
const PUNCTUATION = /^\s*(?:export\s+|(?:-\s+)+)|[\s,{}[\]]+/y;
const KEY = new RegExp(`(?:${QUOTED}|[\\w.$-]+)\\s*(?::(?![^\\s"'{[\\d])|=)\\s*`, 'y');
const VALUE = new RegExp(`${QUOTED}|[^,}\\]]+`, 'y');

/** The last column of a line with only keys, punctuation and the values that start at the columns `shown` before it. */
function lastClearColumn(line: string, shown: ReadonlySet<number> | undefined): number {
  let at = 0;
  function pass(token: RegExp): boolean {
    token.lastIndex = at;
    const [text] = token.exec(line) ?? [];
    // A key can be a URL with a password.
    if (!text || (token === KEY && text.includes('@'))) return false;
    at += text.length;
    return true;
  }
  const passValue = (): boolean => /[{[]/.test(line.charAt(at)) || (!!shown?.has(at + 1) && pass(VALUE));
  for (;;) {
    pass(PUNCTUATION);
    if (!pass(KEY) || !passValue()) return at + 1;
  }
}

/** The text of each file that says something of a setting, by name. */
function textsIn({ candidates, children }: Slot, texts = new Map<string, string>()): Map<string, string> {
  for (const { layer } of candidates) if (layer.source) texts.set(layer.name, layer.source.text);
  children?.forEach((child) => textsIn(child, texts));
  return texts;
}

/** For the files of a load. */
export function clearInFiles(root: Slot, entries: readonly Entry[]): IsClear {
  const [shown, masked] = [new Map<string, Set<number>>(), new Set<string>()];
  for (const { value, origin } of entries.flatMap((entry) => [entry, ...entry.shadowed])) {
    if (!origin?.column) continue;
    const id = `${origin.name}:${origin.line}`;
    // What a placeholder falls back on is written there, and need not be served.
    if (origin.variables || valueText(value).includes(MASK)) masked.add(`${id}:${origin.column}`);
    else shown.set(id, (shown.get(id) ?? new Set()).add(origin.column));
  }
  const lines = new Map(Array.from(textsIn(root), ([name, text]) => [name, text.split(/\r\n?|\n/)]));
  const lastClear = new Map<string, number>();
  return (name, line, column) => {
    const id = `${name}:${line}`;
    if (!lastClear.has(id)) {
      const columns = [...(shown.get(id) ?? [])].filter((one) => !masked.has(`${id}:${one}`));
      lastClear.set(id, lastClearColumn(lines.get(name)?.[line - 1] ?? '', new Set(columns)));
    }
    return column <= lastClear.get(id)!;
  };
}

const idOf = (place?: Pick<Origin, 'name' | 'line' | 'column'>): string =>
  `${place?.name}:${place?.line}:${place?.column}`;

/** The places of a load's values that are served with their column. */
function servedPlaces(outcome: Outcome): Set<string> {
  const { entries } = reportData(outcome);
  const isClear = clearInFiles(outcome.resolution.root, entries);
  const origins = entries.flatMap(({ origin }) => (origin?.column ? origin : []));
  return new Set(origins.filter(({ name, line, column }) => isClear(name, line!, column!)).map(idOf));
}

/**
 * For a change that was rejected, whose files are gone. A place is clear if the error quotes its line from the start,
 * which it does only for a line with one value, or if a value of the load in use is served with the same place.
 */
export function clearInError({ problems, message }: ConfigError, inUse: Outcome): IsClear {
  const quoted = new Set(Array.from(message.matchAll(/^ *(\S.*)\n *\d+ \| (?!…)/gm), ([, problem]) => problem));
  const alone = new Set(problems.filter((problem) => quoted.has(problem.message)).map(({ origin }) => idOf(origin)));
  let served: Set<string> | undefined;
  return (name, line, column) => {
    const id = idOf({ name, line, column });
    return column === 1 || alone.has(id) || (served ??= servedPlaces(inUse)).has(id);
  };
}
