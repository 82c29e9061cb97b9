// Settings as environment variables, and as a file that sh, dotenv, Node and varve read alike.
import { inferValue } from '../../../sources/formats/infer.js';
import { constantCase } from '../../../sources/text/spelling.js';
import { hasLoneSurrogate, isLeaf, isMap, leafText, plainLeaf, requireMap, UnwritableError } from '../data.js';
import type { Data, DataMap, Leaf, Path } from '../data.js';
import { doubt, type Output } from '../output.js';
import { exactJson } from './json.js';

const FORMAT = 'env';

export interface Variable {
  readonly name: string;
  readonly path: Path;
  readonly value: Leaf;
}

/** One variable for each value: `a.bC` is `A_B_C`. A list, and a map with no keys, is JSON text. */
export function flatVariables(data: Data, prefix = ''): Variable[] {
  const variables = new Map<string, Variable>();
  function add(map: DataMap, above: Path): void {
    for (const [key, item] of Object.entries(map)) {
      const path = [...above, key];
      if (isMap(item) && Object.keys(item).length > 0) {
        add(item, path);
        continue;
      }
      const name = path.map(constantCase).join('_');
      if (!/^(?!\d)_*[A-Z\d]/.test(name)) throw new UnwritableError(FORMAT, path, 'write.variable-name');
      const other = variables.get(name)?.path.join('.');
      if (other !== undefined) throw new UnwritableError(FORMAT, path, 'write.same-variable', { other, name });
      variables.set(name, { name: prefix + name, path, value: isLeaf(item) ? item : exactJson(item, 0, path) });
    }
  }
  add(requireMap(data, FORMAT), []);
  return [...variables.values()];
}

/** What a program finds in the variable. */
export function variableText({ value, path }: Omit<Variable, 'name'>): string {
  const text = leafText(value, FORMAT, path);
  if (text.includes('\0') || hasLoneSurrogate(text)) throw new UnwritableError(FORMAT, path, 'write.character');
  return text;
}

/** For each quote, what some reader would not take as it stands inside it. dotenv lets a backslash escape any quote. */
const MISREAD: Readonly<Record<string, RegExp>> = {
  '': /[^\w./:@,+-]/,
  "'": /['\r]|\\$/,
  '"': /["`\r]|\$(?![ ,.]|$)|\\(?![^nrt\\$\n])/,
};

/** What follows the `=`, in the quotes that are `preferred` if they can hold it. */
export function envWord(variable: Omit<Variable, 'name'>, output: Output, preferred = ''): string {
  const text = variableText(variable);
  if (typeof plainLeaf(variable.value) !== 'string') return text;
  const fits = (quote: string): boolean =>
    !MISREAD[quote]!.test(text) && (quote !== '' || (text !== '' && inferValue(text) === text));
  const quote = [preferred, "'", '"'].find(fits);
  if (quote !== undefined) return quote + text + quote;
  doubt(output, variable.path, 'write.sh-only');
  return `'${text.replaceAll("'", "'\\''").replaceAll('\r\n', "\r''\n")}'`;
}

export function requireShellName({ name, path }: Omit<Variable, 'value'>): string {
  if (!/^[A-Za-z_]\w*$/.test(name)) throw new UnwritableError(FORMAT, path, 'write.shell-name', { name });
  return name;
}

export const envLines = (variables: readonly Variable[], output: Output): string =>
  variables.map((variable) => `${requireShellName(variable)}=${envWord(variable, output)}\n`).join('');

export const writeEnv = (data: Data, output: Output): string => envLines(flatVariables(data), output);
