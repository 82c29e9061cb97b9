import { stringify } from 'smol-toml';
import { hasLoneSurrogate, requireMap, UnwritableError, walk, type Data, type Path } from '../data.js';

/** Refuses what smol-toml would drop or alter without a word. `data` lies at `path`. */
export function checkToml(data: Data, path: Path = []): void {
  const check = (item: Data, at: Path): void => {
    if (item === null) throw new UnwritableError('TOML', at, 'write.null');
    if (hasLoneSurrogate(at.at(-1) ?? '')) throw new UnwritableError('TOML', at, 'write.key');
    if (typeof item === 'string' && hasLoneSurrogate(item)) throw new UnwritableError('TOML', at, 'write.character');
  };
  walk(data, check, path);
}

export function writeToml(data: Data): string {
  checkToml(requireMap(data, 'TOML'));
  return stringify(data);
}
