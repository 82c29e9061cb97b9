// Which dots of a path part keys, and which lie inside one, in the formats where a key may hold them unquoted.
import type { Tree } from '../../../sources/contract/tree.js';
import type { IniSection } from '../../../sources/formats/ini/sections.js';
import { quietScan } from '../../../sources/formats/scan.js';
import { keysOf } from '../../report/path.js';
import type { Path } from '../data.js';
import { dialectOf } from '../formats/ini-dialects.js';
import { doubt, type Output, type OutputFormat } from '../output.js';
import { locate } from './locate.js';

/** PHP ignores sections, so people name a setting without one: `memory_limit`, `date.timezone`. */
function directiveKeys(path: Path, sections: readonly IniSection[]): Path | undefined {
  const name = path.join('.');
  const holder = sections.findLast(({ entries }) => entries.some(({ key }) => key === name));
  if (holder) return [...holder.path, name];
  if (!/^[a-z_\d]+\.\w+$/.test(name) || path.length !== 2) return undefined;
  const section = sections.findLast((one) => one.path.join('.').toLowerCase() === path[0]);
  const isOwnKey = section?.entries.some(({ key }) => key === path[1]);
  return isOwnKey ? undefined : [...(section?.path ?? []), name];
}

/** Dots make a section in a file that has such sections, and a key in one that has such keys. */
function iniKeys(path: Path, text: string, trees: readonly Tree[], output: Output): Path {
  const dialect = dialectOf('ini', output.fileName, text);
  const sections = dialect.sections(quietScan(text));
  const directive = dialect.hasDirectives && directiveKeys(path, sections);
  if (directive) return directive;

  const { steps, node, rest } = locate(trees, path, path.length);
  const section = steps.length > 0 ? steps.map(({ key }) => key) : rest.slice(0, 1);
  const below = steps.length > 0 ? rest : rest.slice(1);
  if (node.kind !== 'table' || rest.length === 0 || below.includes('0')) return path;
  const hasDots = sections.some(({ entries }) => entries.some(({ key }) => key.includes('.')));
  if (hasDots && sections.every((one) => one.path.length === 0)) return [path.join('.')];
  if (below.length < 2) return path;

  const isNested = sections.some((one) => one.path.length > 1);
  const hasDottedKeys = hasDots || below[0]!.toLowerCase() === section.at(-1)!.toLowerCase();
  if (dialect.hasDirectives || (hasDottedKeys && !isNested)) return [...section, below.join('.')];
  if (!isNested && dialect.quotes === 'disputed') doubt(output, path, 'edit.new-section', 'edit.new-section-hint');
  return path;
}

/** The keys that `path` means in a file. */
export function keysFor(
  format: OutputFormat,
  path: string | Path,
  text: string,
  trees: readonly Tree[],
  output: Output,
): Path {
  if (typeof path !== 'string') return path;
  if (format === 'ini') return iniKeys(keysOf(path), text, trees, output);
  // Here a path is a name as the file spells it, such as `servers[0].host` or `*.[ch]`.
  const names = path.includes('["') ? keysOf(path) : path.split('.');
  const isSection = format === 'npmrc' && locate(trees, names.slice(0, 1), 0).rest.length === 0;
  if (format === 'env' || format === 'properties' || (format === 'npmrc' && !isSection)) return [names.join('.')];
  if (format === 'editorconfig' && names.length > 1) return [names.slice(0, -1).join('.'), names.at(-1)!];
  return keysOf(path);
}
