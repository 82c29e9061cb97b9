// Settings as environment variables, and as a file that both sh and the .env reader take.
import { inferValue } from '../../../sources/formats/infer.js';
import { constantCase } from '../../../sources/text/spelling.js';
import {
  hasLoneSurrogate,
  isLeaf,
  isMap,
  isNotFinite,
  requireMap,
  toData,
  UnwritableError,
  type Data,
  type DataMap,
  type Leaf,
  type Path,
} from '../data.js';
import { exactJson } from './json.js';

const FORMAT = 'env';

type Variables = Map<string, { readonly path: Path; readonly value: Leaf }>;

/** One variable for each value. A list, and a map with no keys, is JSON text. */
function flatten(map: DataMap, above: Path = [], variables: Variables = new Map()): Variables {
  for (const [key, item] of Object.entries(map)) {
    const path = [...above, key];
    if (isMap(item) && Object.keys(item).length > 0) {
      flatten(item, path, variables);
      continue;
    }
    const name = path.map(constantCase).join('_');
    if (!/^(?!\d)_*[A-Z\d]/.test(name)) throw new UnwritableError(FORMAT, path, 'write.variable-name');
    const other = variables.get(name)?.path.join('.');
    if (other !== undefined) throw new UnwritableError(FORMAT, path, 'write.same-variable', { other, name });
    if (isNotFinite(item)) throw new UnwritableError(FORMAT, path, 'write.not-finite');
    if (typeof item === 'string' && (item.includes('\0') || hasLoneSurrogate(item))) {
      throw new UnwritableError(FORMAT, path, 'write.character');
    }
    variables.set(name, { path, value: isLeaf(item) ? item : exactJson(item, 0, path) });
  }
  return variables;
}

/** The environment for a program: `a.bC` is `A_B_C`. A null sets no variable. Throws an `UnwritableError`. */
export function toVariables(data: unknown): Record<string, string> {
  const variables = [...flatten(requireMap(toData(data, FORMAT), FORMAT))];
  return Object.fromEntries(variables.flatMap(([name, { value }]) => (value === null ? [] : [[name, String(value)]])));
}

function shellWord(value: NonNullable<Leaf>): string {
  if (typeof value !== 'string') return String(value);
  if (/^[\w./:@,+-]+$/.test(value) && inferValue(value) === value) return value;
  return `'${value.replaceAll("'", "'\\''").replaceAll('\r\n', "\r''\n")}'`;
}

export function writeEnv(data: Data): string {
  const lines = [...flatten(requireMap(data, FORMAT))].map(([name, { path, value }]) => {
    if (value === null) throw new UnwritableError(FORMAT, path, 'write.null');
    return `${name}=${shellWord(value)}\n`;
  });
  return lines.join('');
}
