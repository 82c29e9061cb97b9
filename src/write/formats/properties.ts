// Java's .properties. Keys are flat, as Spring spells them: `a.b` and `a[0]`.
import { isLeaf, leafText, requireMap, UnwritableError, type Data, type Leaf, type Path } from '../data.js';

const FORMAT = 'properties';
const LETTERS: Readonly<Record<string, string>> = { '\t': 't', '\n': 'n', '\r': 'r', '\f': 'f' };

/** All is ASCII, since Java reads such a file as Latin-1 or as UTF-8, depending on who asks. */
function escape(character: string): string {
  if (character >= ' ' && character <= '~') return `\\${character}`;
  return `\\${LETTERS[character] ?? `u${character.charCodeAt(0).toString(16).padStart(4, '0')}`}`;
}

export const propertyKey = (key: string): string => key.replace(/^[#!`]|[\\=:]|[^!-~]/g, escape);

export const propertyValue = (value: Leaf, path: Path): string =>
  leafText(value, FORMAT, path).replace(/^[ =:]|\\|[^ -~]/g, escape);

export function writeProperties(data: Data): string {
  const lines = new Map<string, { path: Path; line: string }>();
  function add(item: Data, path: Path, name: string): void {
    if (!isLeaf(item)) {
      const parts = Object.entries(item);
      if (parts.length === 0) throw new UnwritableError(FORMAT, path, 'write.empty');
      const below = (key: string): string => (Array.isArray(item) ? `${name}[${key}]` : `${name}.${key}`);
      return parts.forEach(([key, part]) => add(part, [...path, key], below(key)));
    }
    const other = lines.get(name)?.path.join('.');
    if (other !== undefined) throw new UnwritableError(FORMAT, path, 'write.same-variable', { other, name });
    lines.set(name, { path, line: `${propertyKey(name)}=${propertyValue(item, path)}\n` });
  }
  for (const [key, item] of Object.entries(requireMap(data, FORMAT))) add(item, [key], key);
  return Array.from(lines.values(), ({ line }) => line).join('');
}
