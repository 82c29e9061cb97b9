// The keys of a prefix as one tree.
import { builtin } from '../../contract/host.js';
import type { Limits } from '../../contract/limits.js';
import type { Fault, ProblemCode } from '../../contract/source.js';
import type { Scalar, Table, TableEntry } from '../../contract/tree.js';
import type { Phrase } from '../../text/phrase.js';
import { say } from '../messages.js';
import type { KeyValue } from './gateway.js';

export interface Entry {
  readonly key: string;
  readonly value: string;
  /** The part that was not UTF-8, and whose text is only good for a message. */
  readonly damaged?: 'key' | 'value';
}

export function entryOf(pair: KeyValue): Entry {
  const key = Buffer.from(pair.key, 'base64');
  const value = Buffer.from(pair.value ?? '', 'base64');
  const { isUtf8 } = builtin('buffer');
  const damaged = !isUtf8(key) ? 'key' : !isUtf8(value) ? 'value' : undefined;
  return { key: key.toString(), value: value.toString(), damaged };
}

type Folder = Map<string, Folder | Entry>;

// This runs for every key on every change, and a spread of `untyped()` would cost more than the rest of the tree.
const scalarOf = ({ key, value }: Entry): Scalar => ({
  kind: 'scalar',
  text: value,
  value: undefined,
  at: -1,
  end: -1,
  name: key,
});

function tableOf(folder: Folder): Table {
  const entries: TableEntry[] = [];
  folder.forEach((item, key) =>
    entries.push({ key, at: -1, value: item instanceof Map ? tableOf(item) : scalarOf(item) }),
  );
  return { kind: 'table', entries, at: -1 };
}

/** Puts `entry` at `names`. If a value is in the way, it gives that. */
function insert(root: Folder, names: readonly string[], entry: Entry): Entry | undefined {
  let folder = root;
  for (const name of names.slice(0, -1)) {
    const inner = folder.get(name) ?? new Map();
    if (!(inner instanceof Map)) return inner;
    folder.set(name, inner);
    folder = inner;
  }
  folder.set(names.at(-1)!, entry);
  return undefined;
}

/** `entries` are sorted by key, so a value comes before the keys beneath it. `prefix` ends in a slash. */
export function treeOfKeys(
  entries: readonly Entry[],
  prefix: string,
  limits: Limits,
): { tree: Table; faults: Fault[] } {
  const root: Folder = new Map();
  const faults: Fault[] = [];
  function refuse({ key }: Entry, says: Phrase, code: ProblemCode = 'syntax', hint?: Phrase): void {
    faults.push({ code, says, hint, origin: { kind: 'remote', name: key } });
  }
  for (const entry of entries) {
    // Some tools mark a folder with an empty key that ends in a slash.
    if (entry.key.endsWith('/') && entry.value === '') continue;
    const names = entry.key.slice(prefix.length).split('/');
    if (entry.damaged) refuse(entry, say(`remote.${entry.damaged}-not-text`));
    else if (names.includes('')) refuse(entry, say('remote.empty-name'));
    else if (names.length > limits.depth) refuse(entry, say('remote.too-deep', { depth: limits.depth }), 'limit');
    else {
      const rival = insert(root, names, entry);
      if (!rival || faults.at(-1)?.origin?.name === rival.key) continue;
      refuse(
        rival,
        say('remote.value-and-folder', { other: entry.key }),
        'syntax',
        say('remote.value-and-folder-hint'),
      );
    }
  }
  return { tree: tableOf(root), faults };
}
