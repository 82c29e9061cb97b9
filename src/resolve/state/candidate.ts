// A candidate is one source's word on one value. Its origin is data on it, never worked out afterwards.
import type { Layer, Origin } from '../../../sources/contract/source.js';
import { nestedAt, type Scalar, type TableEntry, type Tree } from '../../../sources/contract/tree.js';
import type { Piece } from '../../expand/evaluate.js';

export interface Candidate {
  readonly node: Tree;
  readonly layer: Layer;
  /** The layer's place in the stack. */
  readonly rank: number;
  /** The command whose section held it. */
  readonly section: string | undefined;
  /** The key that it stood under. */
  readonly entry: TableEntry | undefined;
  /** How many levels of `node` are only the path to the value, as in `SHOP_PEERS__1__PORT`. */
  readonly patch: number;
  /** For what was read out of a text such as `a,b`, or was computed: the candidate that has the origin. */
  readonly whole: Candidate | undefined;
  /** Set once its placeholders are expanded. */
  expanded: Expanded | undefined;
}

export interface Expanded {
  readonly text: string;
  /** The variables and settings that it read. */
  readonly variables: readonly string[];
  /** One of them is a secret. */
  readonly secret: boolean;
  /** For a URL whose user or password was put in and not encoded: what it is made of. */
  readonly pieces?: readonly Piece[];
  /** What was put in and may have been damaged on its way, as it was before any encoding. */
  readonly suspects?: readonly Piece[];
  /** One of them cannot be seen from here, and so there is no text. */
  readonly isUnknown?: boolean;
}

/** A candidate for a whole layer. */
export function candidateOf(node: Tree, layer: Layer, rank: number, section?: string): Candidate {
  return { node, layer, rank, section, entry: undefined, patch: 0, whole: undefined, expanded: undefined };
}

/** A candidate for a part of another. */
export function within(
  outer: Candidate,
  node: Tree,
  entry?: TableEntry,
  patch = Math.max(outer.patch - 1, 0),
): Candidate {
  const { layer, rank, section, whole } = outer;
  return { node, layer, rank, section, entry, patch, whole, expanded: undefined };
}

/** `candidate` moved down by `keys`, so that it sets only what lies there. */
export function patchAt(candidate: Candidate, keys: readonly string[]): Candidate {
  if (keys.length === 0) return candidate;
  const at = candidate.entry?.at ?? candidate.node.at;
  const node = nestedAt(keys, candidate.node, at);
  return { ...candidate, node, patch: keys.length };
}

export const isNull = (node: Tree): boolean => node.kind === 'scalar' && node.value === null;

/** A YAML key with nothing under it. */
export const isBlank = (node: Tree): boolean => node.kind === 'scalar' && node.value === null && node.text === '';

export const isVariable = ({ layer }: Candidate): boolean => layer.form === 'variables';

/** The first scalar in `node` that has a name of its own names the whole: a variable, a key of etcd. */
function nameIn(node: Tree, levels: number): string | undefined {
  if (node.kind === 'scalar') return node.name;
  return node.kind === 'table' && levels > 0 ? nameIn(node.entries[0]!.value, levels - 1) : undefined;
}

/** `at` is the offset to point at. Default: the value's. */
export function originOf(candidate: Candidate, at = candidate.node.at): Origin {
  const { node, layer, section, whole, expanded } = candidate;
  const variables = expanded?.variables.length ? { variables: expanded.variables } : undefined;
  if (whole) return { ...originOf(whole), ...variables };
  return {
    kind: layer.kind,
    name: nameIn(node, candidate.patch) ?? layer.name,
    ...(at >= 0 && layer.source?.positionOf(at)),
    ...(section && { section }),
    ...variables,
  };
}

export function forEachScalar(node: Tree, visit: (scalar: Scalar) => void): void {
  if (node.kind === 'scalar') visit(node);
  else if (node.kind === 'list') for (const item of node.items) forEachScalar(item, visit);
  else for (const { value } of node.entries) forEachScalar(value, visit);
}

/** Whether two candidates are the same word of the same source. */
export const isSameCandidate = (a: Candidate, b: Candidate): boolean =>
  a.node === b.node &&
  a.layer === b.layer &&
  a.rank === b.rank &&
  a.section === b.section &&
  a.patch === b.patch &&
  a.whole === b.whole &&
  a.entry?.key === b.entry?.key;

/** In the order of the sources, and then of their text. */
export const byPlace = (a: Candidate, b: Candidate): number =>
  a.rank - b.rank || (a.whole ?? a).node.at - (b.whole ?? b).node.at;
