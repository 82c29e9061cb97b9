// What the dialects of INI share: sections of entries, and the tree that they make.
import type { Scalar, Tree } from '../../contract/tree.js';
import { say } from '../messages.js';
import { entryFinder, list, putEntry, table, type FindEntry, type OpenList, type OpenTable } from '../nodes.js';
import { invalid, keyName, lineEnd, nextLine, skipBlanks, tooDeep, type Scan } from '../scan.js';

export interface IniEntry {
  readonly key: string;
  readonly at: number;
  /** The key ended in `[]`. */
  readonly isItem: boolean;
  /** For a bare key it lies on the key itself. */
  value: Scalar;
}

export interface IniSection {
  /** Empty for the entries above the first header. */
  readonly path: readonly string[];
  readonly at: number;
  readonly entries: IniEntry[];
}

/** Each line that is not blank or a comment, less its outer blanks, for a dialect with one entry or header a line. */
export function* contentLines({ text, count }: Scan): Generator<{ line: string; at: number }> {
  for (let at = 0; at < text.length; at = nextLine(text, at)) {
    at = skipBlanks(text, at);
    const line = text.slice(at, lineEnd(text, at)).trimEnd();
    if (/^\s*(?:[;#]|$)/.test(line)) continue;
    count(at);
    yield { line, at };
  }
}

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

/** `repeats` says what a repeated key gives: a list, or its last value. */
export function nestSections(scan: Scan, sections: readonly IniSection[], repeats: 'list' | 'last'): Tree[] {
  const find = entryFinder();
  const root = branchAt(0);
  // All values go in before any section, since a clash does not depend on which of the two comes first.
  for (const { path, at, entries } of sections) {
    if (path.length >= scan.limits.depth) throw tooDeep(scan, at);
    let branch = root;
    for (const [level, name] of path.entries()) {
      if (!branch.below.has(name)) {
        // The header has been counted, but not the tables that it implies.
        if (level < path.length - 1) scan.count(at);
        branch.below.set(name, branchAt(at));
      }
      branch = branch.below.get(name)!;
    }
    for (const entry of entries) {
      const { key, isItem, value } = entry;
      const isSingle = repeats === 'last' && !isItem && find(branch.node, key)?.value.kind !== 'list';
      if (isSingle) putEntry(scan, branch.node, { key, at: entry.at, value }, find);
      else if (addEntry(branch.node, entry, find).kind === 'list' && path.length + 1 >= scan.limits.depth)
        throw tooDeep(scan, entry.at);
    }
  }
  for (const section of sections) attach(root, section, find);
  return root.node.entries.length > 0 ? [root.node] : [];
}
