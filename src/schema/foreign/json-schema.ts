// Reads a JSON Schema as far as options need it: what kind of value stands at each place, and what is said about it.
import { attempt } from '../../../sources/contract/attempt.js';
import { isPlainObject } from '../../../sources/contract/tree.js';

/** The keywords that give a schema its structure. Any other is metadata. */
export interface JsonSchema {
  readonly [keyword: string]: unknown;
  /** An empty list says nothing of the type: the node only adds metadata to those beside it. */
  readonly type?: string | readonly string[];
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: JsonSchema | boolean;
  readonly items?: JsonSchema | boolean;
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly allOf?: readonly JsonSchema[];
  readonly enum?: readonly unknown[];
  readonly $ref?: string;
}

/** All the nodes that speak of one value: its own, its branches, and those that they refer to. */
export interface Place {
  readonly nodes: readonly JsonSchema[];
  /** Those that the others were reached from: one for each branch of a union that the value is in. */
  readonly roots: readonly unknown[];
  readonly document: JsonSchema;
  /** The references followed on the way here. One that is met again is recursive, and stands for any value. */
  readonly followed: readonly string[];
}

const branchesOf = ({ anyOf = [], oneOf = [], allOf = [] }: JsonSchema): JsonSchema[] => [...anyOf, ...oneOf, ...allOf];

function follow(document: JsonSchema, pointer: string): unknown {
  const keys = pointer.split('/').map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  return keys.reduce<unknown>(
    (node, key, at) => (at === 0 && key === '#' ? document : (node as JsonSchema)?.[key]),
    undefined,
  );
}

/** What a `$ref` points to, if that is in `document`. It should be percent-encoded, which not every library does. */
export const target = (document: JsonSchema, reference: string): unknown =>
  attempt(() => follow(document, decodeURIComponent(reference))) ?? follow(document, reference);

export function placeOf(
  schemas: readonly unknown[],
  { document, followed }: Pick<Place, 'document' | 'followed'>,
): Place {
  const nodes: JsonSchema[] = [];
  const references = new Set<string>();
  function add(schema: unknown): void {
    const node: JsonSchema = isPlainObject(schema) ? schema : {};
    nodes.push(node);
    branchesOf(node).forEach(add);
    const { $ref } = node;
    if ($ref === undefined || references.has($ref)) return;
    references.add($ref);
    add(followed.includes($ref) ? {} : target(document, $ref));
  }
  schemas.forEach(add);
  return { nodes, roots: schemas, document, followed: [...followed, ...references] };
}

export const kindOf = (value: unknown): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

export const choicesOf = (node: JsonSchema): readonly unknown[] | undefined =>
  'const' in node ? [node.const] : node.enum;

/** The types that a node itself allows. One that allows anything gives `any`. */
export function kindsOf(node: JsonSchema): readonly string[] {
  if (node.type !== undefined) return [node.type].flat();
  return choicesOf(node)?.map(kindOf) ?? (node.$ref !== undefined || branchesOf(node).length > 0 ? [] : ['any']);
}

/** The outermost word on `keyword`. */
export const saidOf = ({ nodes }: Place, keyword: string): unknown =>
  nodes.find((node) => node[keyword] !== undefined)?.[keyword];

/** The place that `pick` finds in the nodes of another, if it finds any. */
export function placeIn(place: Place, pick: (node: JsonSchema) => unknown): Place | undefined {
  const found = place.nodes.flatMap((node) => pick(node) || []);
  return found.length > 0 ? placeOf(found, place) : undefined;
}

/** Whether a value is marked `public` whichever branch it takes. */
export function isPublicAt({ roots, document }: Place): boolean {
  const isNote = (node: unknown): boolean => (node as JsonSchema).type?.length === 0;
  function isMarked(schema: unknown, above: readonly unknown[] = []): boolean {
    if (!isPlainObject(schema) || above.includes(schema)) return false;
    const { anyOf = [], oneOf = [], allOf = [], $ref, public: mark } = schema as JsonSchema;
    if (mark !== undefined || isNote(schema)) return mark === true;
    const holds = (inner: unknown): boolean => isMarked(inner, [...above, schema]);
    const branches = [...anyOf, ...oneOf].filter(({ type }) => type !== 'null');
    return (
      (branches.length > 0 && branches.every(holds)) || allOf.some(holds) || (!!$ref && holds(target(document, $ref)))
    );
  }
  const branches = roots.filter((root) => !isNote(root));
  return branches.length > 1 ? branches.every((root) => isMarked(root)) : roots.some((root) => isMarked(root));
}

export const objectsIn = ({ nodes }: Place): JsonSchema[] => nodes.filter((node) => kindsOf(node).includes('object'));

/** The keys of an object, or of all the branches of a union. One whose schema is `false` is forbidden. */
export const keysIn = (place: Place): string[] => [
  ...new Set(
    objectsIn(place).flatMap(({ properties = {} }) => Object.keys(properties).filter((key) => properties[key])),
  ),
];
