// How the nodes of JSON Schema and of each library hold their marks and their parts.
import { attempt } from '../../../sources/contract/attempt.js';
import { target, type JsonSchema } from './json-schema.js';
import type { MarkNode, NodeReader } from './marks.js';
import { zodMetadata, type Parts } from './outline.js';

const isMark = (metadata: unknown): boolean => (metadata as Parts | undefined)?.secret === true;
const membersOf = (record: unknown): unknown[] => Object.values(record ?? {});
const pick = (node: Parts, names: readonly string[]): unknown[] => names.flatMap((name) => node[name] ?? []);
const byKey = (record: unknown): MarkNode['keys'] =>
  new Map(Object.entries(record ?? {}).map(([key, member]) => [key, [member]]));

/** The fields of a library's node that hold nodes: about the same value, about items, and under keys. */
interface Fields {
  readonly same: readonly string[];
  readonly others: readonly string[];
  readonly keys: string;
}

/** A node in any other field has no known place, so a kind of node that a later version adds is safe too. */
function nodeBy(fields: Fields, node: Parts, isNode: (part: Parts | undefined) => boolean): MarkNode {
  const known = [...fields.same, ...fields.others, fields.keys, '~standard'];
  const rest = Object.keys(node).filter((name) => !known.includes(name) && !/^default/.test(name));
  const nodesIn = (names: readonly string[]): unknown[] => pick(node, names).filter((part) => isNode(part as Parts));
  return {
    same: nodesIn(fields.same),
    others: nodesIn(fields.others),
    keys: byKey(node[fields.keys]),
    unplaced: nodesIn(rest),
  };
}

/** A lazy schema may make a new one each time, without end. */
const MOST_LAZY = 2000;

/** Adds what the function of a lazy schema gives. One that chooses by the input may give anything. */
function lazyReader(): (node: MarkNode, getter: unknown) => MarkNode {
  let calls = 0;
  return (node, getter) => {
    if (typeof getter !== 'function') return node;
    return getter.length > 0 || ++calls > MOST_LAZY ? { marked: true } : { ...node, same: [...node.same!, getter()] };
  };
}

const ZOD = {
  same: ['innerType', 'in', 'out', 'left', 'right', 'options'],
  others: ['catchall', 'element', 'valueType', 'items', 'rest'],
  keys: 'shape',
};

function zodReader(): NodeReader {
  const withLazy = lazyReader();
  return (part) => {
    const internals = (part as Parts)._zod as Parts | undefined;
    // zod 3 has no metadata.
    if (!internals?.def) return {};
    const node = nodeBy(ZOD, internals.def, (inner) => inner?._zod !== undefined);
    // Early versions of zod/mini keep their registry to themselves.
    const isOutOfSight = 'parse' in part && !('meta' in part) && !('__zod_globalRegistry' in globalThis);
    return withLazy({ ...node, marked: isOutOfSight || isMark(zodMetadata(part as Parts)) }, internals.def.getter);
  };
}

const VALIBOT = { same: ['pipe', 'wrapped', 'options'], others: ['rest', 'item', 'items', 'value'], keys: 'entries' };

function valibotReader(): NodeReader {
  const withLazy = lazyReader();
  return (part) => {
    const { metadata, getter } = part as Parts;
    const node = nodeBy(VALIBOT, part as Parts, (inner) => typeof inner?.kind === 'string' && 'reference' in inner);
    return withLazy({ ...node, marked: isMark(metadata) }, getter);
  };
}

function readArkNode(part: object): MarkNode {
  const { kind, meta, children = [], inner = {} } = part as Parts & { children?: Parts[]; inner?: Parts };
  const marked = isMark(meta);
  if (kind === 'alias') return { marked, same: [(part as Parts).resolution] };
  if (kind === 'required' || kind === 'optional')
    return { marked, keys: new Map([[String(inner.key), [inner.value]]]) };
  if (kind === 'index') return { marked, others: [inner.value], unplaced: [inner.signature] };
  if (kind === 'sequence') return { marked, others: children };
  return {
    marked,
    same: [
      ...children,
      ...pick(inner, ['morphs', 'declaredIn', 'declaredOut']).filter((step) => 'kind' in Object(step)),
    ],
  };
}

/** Of a library that varve does not know: a mark anywhere in its data covers all. */
const readUnknown: NodeReader = (part) => ({
  marked: Object.getOwnPropertyDescriptor(part, 'secret')?.value === true,
  unplaced: Object.keys(part).map((name) => Object.getOwnPropertyDescriptor(part, name)!.value as unknown),
});

/** A reader of the schemas of `vendor` themselves. */
export function libraryReader(vendor: string): NodeReader {
  if (vendor === 'zod') return zodReader();
  if (vendor === 'valibot') return valibotReader();
  return vendor === 'arktype' ? readArkNode : readUnknown;
}

const IN_PLACE = ['anyOf', 'oneOf', 'allOf', 'if', 'then', 'else'];
// prettier-ignore
const OF_OTHERS = ['additionalProperties', 'unevaluatedProperties', 'items', 'prefixItems', 'additionalItems', 'unevaluatedItems', 'contains'];

/** A reader of any draft. A reference that leads nowhere in `document` may hide a mark. */
export const jsonSchemaReader =
  (document: JsonSchema): NodeReader =>
  (part) => {
    const node = part as JsonSchema;
    const referred = node.$ref === undefined ? true : target(document, node.$ref);
    const patterns = Object.entries((node.patternProperties ?? {}) as Parts);
    const matching = (key: string): unknown[] =>
      patterns.flatMap(([pattern, inner]) => (attempt(() => RegExp(pattern).test(key), true) ? [inner] : []));
    return {
      marked: isMark(node) || referred === undefined || '$dynamicRef' in node || '$recursiveRef' in node,
      same: [referred, ...pick(node, IN_PLACE), ...pick(node, ['dependentSchemas', 'dependencies']).flatMap(membersOf)],
      keys: new Map(Object.entries(node.properties ?? {}).map(([key, inner]) => [key, [inner, ...matching(key)]])),
      others: [...pick(node, OF_OTHERS), ...membersOf(node.patternProperties)],
      unplaced: pick(node, ['propertyNames', 'contentSchema', 'not']),
    };
  };
