// Nests the sections of an INI file, and gathers repeated keys into lists.
import type { Tree } from '../../contract/tree.js';
import { say } from '../messages.js';
import { entryFinder, list, table, type FindEntry, type OpenList, type OpenTable } from '../nodes.js';
import { invalid, keyName, tooDeep, type Scan } from '../scan.js';
import { iniSections, type IniEntry, type IniSection } from './lines.js';

/** A path that some header names or passes through. */
interface Branch {
  readonly node: OpenTable;
  readonly below: Map<string, Branch>;
}

const branchAt = (at: number): Branch => ({ node: table(at), below: new Map() });

function addEntry(node: OpenTable, { key, at, isItem, value }: IniEntry, find: FindEntry): Tree {
  let entry = find(node, key);
  if (!entry) node.entries.push((entry = { key, at, value: isItem ? list(value.at) : value }));
  else if (entry.value.kind !== 'list') entry.value = { kind: 'list', items: [entry.value], at: entry.value.at };
  if (entry.value.kind === 'list') (entry.value as OpenList).items.push(value);
  return entry.value;
}

/** Hangs a section's table into the tree: nested, or under its dotted name where a value is in the way. */
function attach(root: Branch, { path, at }: IniSection, find: FindEntry): void {
  const branches = [root];
  for (const name of path) branches.push(branches.at(-1)!.below.get(name)!);
  const isFree = (parent: Branch, key: string, child: Branch): boolean =>
    (find(parent.node, key)?.value ?? child.node) === child.node;
  function link(parent: Branch, key: string, child: Branch): void {
    if (!isFree(parent, key, child)) throw invalid('INI', say('ini.section-clash', { key: keyName(key) }), at);
    if (!find(parent.node, key)) parent.node.entries.push({ key, at, value: child.node });
  }
  if (path.every((key, i) => isFree(branches[i]!, key, branches[i + 1]!))) {
    path.forEach((key, i) => link(branches[i]!, key, branches[i + 1]!));
  } else link(root, path.join('.'), branches.at(-1)!);
}

export function readIni(scan: Scan): Tree[] {
  const sections = iniSections(scan);
  const find = entryFinder();
  const root = branchAt(0);
  // All values go in before any section, since a clash does not depend on which of the two comes first.
  for (const { path, at, entries } of sections) {
    if (path.length >= scan.limits.depth) throw tooDeep(scan, at);
    let branch = root;
    for (const name of path) {
      if (!branch.below.has(name)) branch.below.set(name, branchAt(at));
      branch = branch.below.get(name)!;
    }
    for (const entry of entries) {
      const isList = addEntry(branch.node, entry, find).kind === 'list';
      if (isList && path.length + 1 >= scan.limits.depth) throw tooDeep(scan, entry.at);
    }
  }
  for (const section of sections) attach(root, section, find);
  return root.node.entries.length > 0 ? [root.node] : [];
}
