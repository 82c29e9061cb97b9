// An outline as YAML.
import { Pair, Scalar, YAMLMap } from 'yaml';
import { toData } from '../../write/data.js';
import { documentText, keyNode, nodeOf, writeYaml } from '../../write/formats/yaml.js';
import { commented, spaced, type Lines } from './lines.js';
import type { Table } from './outline.js';

/** As the package takes a comment: with no `#`, and with one blank for a line that has nothing but that. */
const commentOf = (blocks: readonly Lines[]): string =>
  spaced(blocks.map((lines) => commented(lines, '').map((line) => line || ' '))).join('\n');

/** An entry that is not in force is a comment, above the next key that is or else after the last. */
function nodeOfTable({ entries, tables }: Table, above: Lines[] = []): YAMLMap | Scalar {
  const map = new YAMLMap();
  const waiting = [...above];
  function add(key: string, comment: Lines, value: unknown): void {
    const gap = waiting.length > 0 && comment.length === 0 ? '\n' : '';
    const notes = {
      commentBefore: commentOf([...waiting.splice(0), comment]) + gap,
      spaceBefore: map.items.length > 0,
    };
    map.items.push(new Pair(Object.assign(keyNode(key), notes), value));
  }
  for (const { key, comment, value, active } of entries) {
    const data = toData(value, 'YAML');
    if (active) add(key, comment, nodeOf(data));
    else waiting.push([...comment, writeYaml({ [key]: data }).trimEnd()]);
  }
  for (const [key, table] of tables) add(key, table.comment, nodeOfTable(table));

  const rest = commentOf(waiting);
  if (map.items.length > 0) return Object.assign(map, { comment: rest && `\n${rest}` });
  return Object.assign(new Scalar(null), { source: '', commentBefore: rest });
}

export function yamlExample(top: Table): string[] {
  const text = documentText(nodeOfTable(top, [top.comment]), { singleQuote: true });
  return text
    .replace(/\s+$/, '')
    .split('\n')
    .map((line) => line.trim() && line);
}
