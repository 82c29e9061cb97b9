// Parts a file into its top level and the sections of commands.
import type { Table, TableEntry, Tree } from '../../../sources/contract/tree.js';
import { foldKey } from '../../../sources/text/spelling.js';
import type { CommandModel } from '../../schema/model.js';
import { isGroup } from '../../schema/types/structures.js';
import { isBlank } from '../state/candidate.js';

export interface Section {
  readonly command: CommandModel;
  readonly node: Tree;
}

const tableOf = (entries: readonly TableEntry[], at: number): Tree => ({ kind: 'table', entries, at });

/** The subcommand that the first word of `key` names, and the entry as its section would hold it. */
function subcommandOf(command: CommandModel, { key, at, value }: TableEntry): Section | undefined {
  const [, word = '', more] = /^([^. ]+)(?:[. ](.+))?$/s.exec(key) ?? [];
  const named = (name: string): CommandModel | undefined =>
    command.commands.get(name) ?? command.children.find((child) => foldKey(child.name) === foldKey(name));
  const whole = named(key);
  const child = whole ?? named(word);
  if (!child) return undefined;
  const node = whole ? value : tableOf([{ key: more!, at, value }], at);
  return node.kind === 'table' || isBlank(node) ? { command: child, node } : undefined;
}

/** The sections in `node`, which is that of `command`. Each comes after those of its parents. */
export function sectionsIn(command: CommandModel, node: Tree): Section[] {
  return command.children.length > 0 && node.kind === 'table' ? partTable(command, node) : [{ command, node }];
}

function partTable(command: CommandModel, node: Table): Section[] {
  const own: TableEntry[] = [];
  const below: Section[] = [];
  for (const entry of node.entries) {
    const section = subcommandOf(command, entry);
    const rival = section && command.scope.type.fields.get(foldKey(section.command.name));
    if (!section || (rival && !isGroup(rival) && !['scalar', 'list'].includes(rival.type.form))) own.push(entry);
    else if (rival && isGroup(rival) && section.node.kind === 'table') {
      // A group and a command share this name, so each key goes to the one that has it.
      const inGroup = ({ key }: TableEntry): boolean => rival.type.fields.has(foldKey(key.split('.')[0]!));
      const { entries, at } = section.node;
      own.push({ ...entry, key: rival.key, value: tableOf(entries.filter(inGroup), at) });
      below.push({
        ...section,
        node: tableOf(
          entries.filter((inner) => !inGroup(inner)),
          at,
        ),
      });
    } else below.push(section);
  }
  return [
    { command, node: tableOf(own, node.at) },
    ...below.flatMap((section) => sectionsIn(section.command, section.node)),
  ];
}
