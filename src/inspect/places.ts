// Which places may be served with their column. One to the right of a secret would tell that secret's length.
import type { Origin } from '../../sources/contract/source.js';
import { MASK } from '../../sources/text/url-password.js';
import type { Entry } from '../report/debug-report.js';
import type { ConfigError } from '../report/problems.js';
import { jsonText } from '../report/text.js';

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

/** For the files of a load, whose `texts` are given by name. */
export function clearInFiles(texts: ReadonlyMap<string, string>, entries: readonly Entry[]): IsClear {
  const [shown, masked] = [new Map<string, Set<number>>(), new Set<string>()];
  for (const { value, origin } of entries.flatMap((entry) => [entry, ...entry.shadowed])) {
    if (!origin?.column) continue;
    const id = `${origin.name}:${origin.line}`;
    // What a placeholder falls back on is written there, and need not be served.
    if (origin.variables || jsonText(value).includes(MASK)) masked.add(`${id}:${origin.column}`);
    else shown.set(id, (shown.get(id) ?? new Set()).add(origin.column));
  }
  const lines = new Map(Array.from(texts, ([name, text]) => [name, text.split(/\r\n?|\n/)]));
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

/** For a change that was rejected. Its files are gone, but its message quotes a line whole if that has just one value. */
export function clearInError({ problems, message }: ConfigError): IsClear {
  const quotes = message.matchAll(/^ *(\S.*)\n *\d+ \| (?!…)/gm);
  const quoted = new Set(Array.from(quotes, ([, problem]) => problem));
  const idOf = (place?: Pick<Origin, 'name' | 'line' | 'column'>): string =>
    `${place?.name}:${place?.line}:${place?.column}`;
  const clear = new Set(problems.flatMap((problem) => (quoted.has(problem.message) ? idOf(problem.origin) : [])));
  return (name, line, column) => column === 1 || clear.has(idOf({ name, line, column }));
}
