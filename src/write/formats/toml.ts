import { stringify } from 'smol-toml';
import { hasLoneSurrogate, isLeaf, requireMap, UnwritableError, type Data, type Path } from '../data.js';
import { Literal, numeral } from '../literal.js';

export const tomlLiteral = (literal: Literal): string =>
  typeof literal.value === 'string' ? literal.text : numeral(literal);

/** `data`, which lies at `path`, as smol-toml takes it. It refuses what that would drop or alter without a word. */
export function forToml(data: Data, path: Path = []): unknown {
  if (data === null) throw new UnwritableError('TOML', path, 'write.null');
  if (hasLoneSurrogate(path.at(-1) ?? '')) throw new UnwritableError('TOML', path, 'write.key');
  if (typeof data === 'string' && hasLoneSurrogate(data)) throw new UnwritableError('TOML', path, 'write.character');
  // A date is the one kind of value that smol-toml lets spell itself.
  if (data instanceof Literal) return Object.assign(new Date(0), { toISOString: () => tomlLiteral(data) });
  if (isLeaf(data)) return data;
  const entries = Object.entries(data).map(([key, item]) => [key, forToml(item, [...path, key])] as const);
  return Array.isArray(data) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

export const writeToml = (data: Data): string => stringify(forToml(requireMap(data, 'TOML')));
