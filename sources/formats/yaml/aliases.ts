// Anchors and aliases. An alias shares its anchor's node, so it costs nothing here, but all who walk the tree pay for it.
import type { Tree } from '../../contract/tree.js';
import { say } from '../messages.js';
import { invalid, ScanError, tooDeep, type Scan } from '../scan.js';

interface Extent {
  /** The entries and items inside it. */
  readonly values: number;
  /** Itself and those values, with each long text counted as several. */
  readonly weight: number;
  readonly levels: number;
}

/** A long text weighs as several values, or one huge string could be repeated up to the limit. */
const CHARACTERS_A_VALUE = 100;

const weightOf = (text: string): number => Math.floor(text.length / CHARACTERS_A_VALUE);

interface Anchor {
  readonly at: number;
  node?: Tree;
}

export interface Anchors {
  /** Declares an anchor. The caller fills in `node` once it is complete. */
  declare(name: string, at: number): Anchor;
  /** The node of the alias at `at`, which lies inside `depth` lists and tables. */
  follow(name: string, at: number, depth: number): Tree;
  /** Anchors end with their document. The growth so far still counts. */
  endDocument(): void;
}

export function anchorsOf(scan: Scan): Anchors {
  const anchors = new Map<string, Anchor>();
  const unused = new Set<Anchor>();
  const extents = new Map<Tree, Extent>();
  let growth = 0;

  function measure(node: Tree): Extent {
    if (node.kind === 'scalar') return { values: 0, weight: 1 + weightOf(node.text), levels: 0 };
    let extent = extents.get(node);
    if (extent) return extent;
    let weight = node.kind === 'list' ? 1 : node.entries.reduce((sum, { key }) => sum + weightOf(key), 1);
    let [values, below] = [0, 0];
    for (const child of node.kind === 'list' ? node.items : node.entries.map(({ value }) => value)) {
      const inner = measure(child);
      values += 1 + inner.values;
      weight += inner.weight;
      below = Math.max(below, inner.levels);
    }
    extents.set(node, (extent = { values, weight, levels: below + 1 }));
    return extent;
  }

  return {
    declare(name, at) {
      const anchor = { at };
      unused.add(anchor);
      anchors.set(name, anchor);
      return anchor;
    },
    follow(name, at, depth) {
      const anchor = anchors.get(name);
      if (!anchor) throw invalid('YAML', say('yaml.unknown-alias'), at, say('format.quote-hint'));
      if (!anchor.node) throw invalid('YAML', say('yaml.circular-alias'), at);
      unused.delete(anchor);
      const { values, weight, levels } = measure(anchor.node);
      const limit = scan.limits.aliasGrowth;
      growth += weight;
      if (growth > limit) throw new ScanError('limit', say('format.alias-growth', { limit }), at);
      scan.count(at, values);
      if (depth + levels > scan.limits.depth) throw tooDeep(scan, at);
      return anchor.node;
    },
    endDocument() {
      // An anchor on nothing, which nothing uses, was meant as a value.
      for (const { node, at } of unused) {
        if (node?.kind === 'scalar' && node.value === null && node.text === '')
          scan.warn('mangled-value', say('yaml.anchor-value'), at, say('yaml.anchor-value-hint'));
      }
      anchors.clear();
      unused.clear();
    },
  };
}
