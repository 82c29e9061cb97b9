// The objects among the manifests, and the data of ConfigMaps and Secrets as the API server would take it.
import type { Fault } from '../../../sources/contract/source.js';
import { say } from '../../messages/preflight.js';
import type { Content, Given } from '../deployment/container.js';
import { faultAt, Node } from '../deployment/node.js';

/** Kubernetes reads YAML 1.1, which has more booleans and more ways to write a number. */
const NOT_TEXT = /^(?:[yYnN]|yes|Yes|YES|no|No|NO|on|On|ON|off|Off|OFF|[-+]?(?:0b[01_]+|\d[\d_]*(?:\.[\d_]*)?))$/;
const BASE64 = /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;

/** The text of a field that must be a string. Any other value makes Kubernetes refuse the whole object. */
export function stringIn(node: Node, name: string, faults: Fault[]): string {
  const { tree, manifest } = node;
  if (!tree || !node.exists) return '';
  const before = manifest.source.text.slice(Math.max(tree.at - 12, 0), tree.at + 1);
  const isMarked = /["'|>]$|!!str\s+.$/.test(before);
  const isString =
    tree.kind === 'scalar' && typeof (tree.value ?? '') === 'string' && (isMarked || !NOT_TEXT.test(tree.text));
  if (!isString)
    faults.push(faultAt(node.place, 'bad-variable', say('kubernetes.not-text', { name }), say('kubernetes.quote-it')));
  return node.text ?? '';
}

/** The items of a field that must be a list. */
export function listIn(parent: Node, name: string, faults: Fault[]): Node[] {
  const node = parent.get(name);
  if (node.exists && node.tree!.kind !== 'list')
    faults.push(faultAt(node.place, 'syntax', say('deployment.not-list', { name })));
  return node.items;
}

export interface Datum extends Given {
  /** It is of `binaryData`, which no variable can read. */
  readonly isBinary: boolean;
  content(): Content;
}

export interface Data {
  readonly label: string;
  readonly keys: ReadonlyMap<string, Datum>;
  readonly faults: readonly Fault[];
}

export type DataKind = 'ConfigMap' | 'Secret';

/** The fields that hold data, lowest first, and whether each is in base64. */
const FIELDS = { ConfigMap: { binaryData: true, data: false }, Secret: { data: true, stringData: false } };

function dataOf(object: Node, kind: DataKind): Data {
  const [keys, faults] = [new Map<string, Datum>(), [] as Fault[]];
  for (const [field, isEncoded] of Object.entries(FIELDS[kind])) {
    const table = object.get(field);
    if (table.exists && table.tree!.kind !== 'table')
      faults.push(faultAt(table.place, 'syntax', say('deployment.not-map', { name: field })));
    for (const [key, node] of table.entries) {
      const written = stringIn(node, key, faults);
      const keyPlace = new Node(node.manifest, undefined, node.keyAt).place;
      if (!/^[\w.-]+$/.test(key)) faults.push(faultAt(keyPlace, 'bad-variable', say('kubernetes.bad-key')));
      if (kind === 'ConfigMap' && keys.has(key))
        faults.push(faultAt(keyPlace, 'bad-variable', say('kubernetes.key-twice', { key })));
      // SOPS leaves a Secret's keys readable, and a controller decrypts it on its way in.
      const isSealed = written.startsWith('ENC[');
      const isBroken = isEncoded && !isSealed && !BASE64.test(written.replace(/[\r\n]/g, ''));
      if (isBroken)
        faults.push(
          faultAt(node.place, 'bad-variable', say('kubernetes.not-base64', { key }), say('kubernetes.base64-hint')),
        );
      const unknown = isSealed || isBroken;
      const bytes = isEncoded && !unknown ? Buffer.from(written, 'base64') : undefined;
      const { place } = node;
      keys.set(key, {
        text: bytes?.toString() ?? written,
        place,
        unknown,
        secret: kind === 'Secret',
        isBinary: field === 'binaryData',
        content: () => (bytes ? { bytes, placeOf: () => place } : node.asContent()),
      });
    }
  }
  return { label: `${kind}/${object.get('metadata', 'name').text}`, keys, faults };
}

/** What a workload can see of the other objects. */
export interface Neighbours {
  /** Nothing if it is not among the manifests. What is wrong with it is added to `faults`. */
  data(kind: DataKind, name: string | undefined, faults: Fault[]): Data | undefined;
  /** The Service whose name, as a variable, is `stem`. */
  service(stem: string): Node | undefined;
}

/** A `List` stands for its items. */
export const objectsIn = (document: Node): Node[] =>
  document.get('kind').text?.endsWith('List') ? document.get('items').items.flatMap(objectsIn) : [document];

/** Gives the neighbours of a workload. An object of its own file comes first, since two files may be two clusters. */
export function indexObjects(objects: readonly Node[]): (workload: Node) => Neighbours {
  const index = new Map<string, Node>();
  const read = new Map<Node, Data>();
  const namespaceOf = (object: Node): string => object.get('metadata', 'namespace').text ?? '';
  for (const object of objects) {
    const [kind, name = ''] = [object.get('kind').text, object.get('metadata', 'name').text];
    if (object.get('apiVersion').text?.includes('/')) continue;
    const id = kind === 'Service' ? name.toUpperCase().replaceAll('-', '_') : name;
    for (const file of [object.manifest.name, '*'])
      for (const namespace of [namespaceOf(object), '*']) index.set([file, namespace, kind, id].join('\0'), object);
  }
  return (workload) => {
    // An object with no namespace gets the one that it is applied to, which may be any.
    const namespaces = namespaceOf(workload) ? [namespaceOf(workload), ''] : ['', '*'];
    const find = (kind: string, id = ''): Node | undefined =>
      [workload.manifest.name, '*'].flatMap((file) =>
        namespaces.flatMap((namespace) => index.get([file, namespace, kind, id].join('\0')) ?? []),
      )[0];
    function data(kind: DataKind, name: string | undefined, faults: Fault[]): Data | undefined {
      const object = find(kind, name);
      if (!object) return undefined;
      if (!read.has(object)) read.set(object, dataOf(object, kind));
      faults.push(...read.get(object)!.faults.filter((fault) => !faults.includes(fault)));
      return read.get(object);
    }
    return { data, service: (stem) => find('Service', stem) };
  };
}

export const isOptional = (reference: Node): boolean => reference.get('optional').text === 'true';

/** The problem with a reference to a key that its object lacks. */
export const missingKey = (key: Node, { label, keys }: Data): Fault =>
  faultAt(
    key.place,
    'bad-variable',
    say('kubernetes.no-key', { object: label, key: key.text ?? '' }),
    keys.size > 0 ? say('kubernetes.keys', { keys: [...keys.keys()].slice(0, 12) }) : undefined,
  );
