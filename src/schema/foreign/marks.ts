// Where a schema has `secret: true`. This is read apart from its structure, since a converter to JSON Schema leaves out
// what it cannot express, and a mark that is lost is a secret that shows.

/** One node of any library's schema, as far as marks go. */
export interface MarkNode {
  /** It is marked, or it hides parts that may be. */
  readonly marked?: boolean;
  /** Other nodes about the same value: what it wraps, its branches, the steps of its pipe. */
  readonly same?: readonly unknown[];
  /** The nodes about the value under each key. */
  readonly keys?: ReadonlyMap<string, readonly unknown[]>;
  /** Those about any other key, or any item. */
  readonly others?: readonly unknown[];
  /** Parts whose place in the value is not known. A mark in one covers the whole value. */
  readonly unplaced?: readonly unknown[];
}

export type NodeReader = (part: object) => MarkNode;

/** What is marked in one value. */
export interface Marks {
  /** Whether all of it is secret. So it is if a key is marked that is not among `known`: a transform makes that one. */
  coversAll(known: readonly string[]): boolean;
  /** Whether any part of it is secret. */
  coversAny(): boolean;
  /** The marks under a key. With none, those of an item or of a key that is not declared. */
  under(key?: string): Marks;
}

const partsOf = ({ same = [], keys, others = [], unplaced = [] }: MarkNode): unknown[] =>
  [same, ...(keys?.values() ?? []), others, unplaced].flat();

/** The marks of the schema `root`, whose nodes `read` understands. */
export function marksOf(root: unknown, read: NodeReader): Marks {
  const nodes = new Map<object, MarkNode>();
  const clean = new Set<MarkNode>();

  function nodeOf(part: object): MarkNode {
    try {
      if (!nodes.has(part)) nodes.set(part, read(part));
    } catch {
      // A getter or a lazy function has failed, so what lies behind it is not known.
      nodes.set(part, { marked: true });
    }
    return nodes.get(part)!;
  }

  /** `parts` and all that `next` leads to from them, each once. */
  function* walk(parts: readonly unknown[], next: (node: MarkNode) => readonly unknown[]): Generator<MarkNode> {
    const found = new Set(parts);
    for (const part of found) {
      const node = Object(part) === part ? nodeOf(part as object) : undefined;
      if (!node || clean.has(node)) continue;
      yield node;
      for (const more of next(node)) found.add(more);
    }
  }

  function holdsMark(parts: readonly unknown[] = []): boolean {
    const seen: MarkNode[] = [];
    for (const node of walk(parts, partsOf)) {
      if (node.marked) return true;
      seen.push(node);
    }
    for (const node of seen) clean.add(node);
    return false;
  }

  function at(parts: readonly unknown[]): Marks {
    const here = holdsMark(parts) ? [...walk(parts, ({ same = [] }) => same)] : [];
    return {
      coversAll(known) {
        const placed = new Set(known);
        const isLost = ([key, inner]: [string, readonly unknown[]]): boolean => !placed.has(key) && holdsMark(inner);
        return here.some(({ marked, unplaced, keys = [] }) => marked || holdsMark(unplaced) || [...keys].some(isLost));
      },
      coversAny: () => here.length > 0,
      under: (key) => at(here.flatMap(({ keys, others = [] }) => (key !== undefined && keys?.get(key)) || others)),
    };
  }
  return at([root]);
}

/** The marks that either of two readings finds. */
export const bothMarks = (a: Marks, b: Marks): Marks => ({
  coversAll: (known) => a.coversAll(known) || b.coversAll(known),
  coversAny: () => a.coversAny() || b.coversAny(),
  under: (key) => bothMarks(a.under(key), b.under(key)),
});
