// A container's variables and words, as the kubelet makes them: `envFrom`, then each entry of `env` in its order.
import type { Fault } from '../../../sources/contract/source.js';
import { say } from '../../messages/preflight.js';
import type { Container, Given, GivenVariable, Hidden } from '../deployment/container.js';
import { faultAt, type Node } from '../deployment/node.js';
import { isOptional, listIn, missingKey, stringIn, type DataKind, type Neighbours } from './objects.js';
import { checkOneOf, checkPresent } from './refusals.js';

export interface Pod {
  /** That of the workload. */
  readonly namespace: string | undefined;
  /** The Pod, or the template of one. */
  readonly template: Node;
  readonly spec: Node;
  readonly neighbours: Neighbours;
}

/** The fields that a variable can read, beside labels and annotations. */
const POD_FIELDS =
  /^(?:metadata\.(?:name|namespace|uid)|spec\.(?:nodeName|serviceAccountName|host)|status\.(?:host|pod)IPs?)$/;

/** The variables that the kubelet adds for each Service of the namespace. */
const SERVICE_LINK = /_SERVICE_(?:HOST|PORT(?:_\w+)?)$|_PORT_\d+_(?:TCP|UDP|SCTP)(?:_\w+)?$|^KUBERNETES_PORT$/;

function fieldValue(path: Node, { namespace, template, spec }: Pod, faults: Fault[]): Given {
  const { text: field = '', place } = path;
  const [, table, key] = /^metadata\.(labels|annotations)\['(.+)'\]$/.exec(field) ?? [];
  if (!table && !POD_FIELDS.test(field))
    faults.push(faultAt(place, 'bad-variable', say('kubernetes.no-field', { field })));
  const written: Readonly<Record<string, string | undefined>> = {
    'metadata.namespace': namespace,
    'metadata.name': template.get('kind').text === 'Pod' ? template.get('metadata', 'name').text : undefined,
    'spec.serviceAccountName': spec.get('serviceAccountName').text,
  };
  // A controller or a webhook may add a label that the manifest lacks.
  const text = table ? template.get('metadata', table, key!).text : Object.hasOwn(written, field) && written[field];
  return typeof text === 'string' ? { text, place } : { text: `fieldRef ${field}`, place, unknown: true };
}

/** Nothing if the variable stays unset. */
function keyValue(reference: Node, kind: DataKind, { neighbours }: Pod, faults: Fault[]): Given | undefined {
  const [name, key] = [reference.get('name').text, reference.get('key')];
  const unknown = { text: `${kind}/${name} ${key.text}`, place: key.place, unknown: true, secret: kind === 'Secret' };
  for (const field of ['name', 'key']) checkPresent(reference, field, faults);
  const data = key.text ? neighbours.data(kind, name, faults) : undefined;
  if (!data) return unknown;
  const datum = data.keys.get(key.text ?? '');
  if (datum && !datum.isBinary) return datum;
  if (isOptional(reference)) return undefined;
  faults.push(missingKey(key, data));
  return unknown;
}

function valueFrom(source: Node, pod: Pod, faults: Fault[]): Given | undefined {
  const [[way, reference] = ['valueFrom', source]] = source.entries.filter(([, node]) => node.exists);
  checkOneOf(source, ['secretKeyRef', 'configMapKeyRef', 'fieldRef', 'resourceFieldRef', 'fileKeyRef'], faults);
  if (way === 'secretKeyRef') return keyValue(reference, 'Secret', pod, faults);
  if (way === 'configMapKeyRef') return keyValue(reference, 'ConfigMap', pod, faults);
  if (way === 'fieldRef') return fieldValue(reference.get('fieldPath'), pod, faults);
  if (way !== 'resourceFieldRef' && way !== 'fileKeyRef')
    faults.push(faultAt(reference.place, 'bad-variable', say('kubernetes.no-source')));
  return { text: way, place: reference.place, unknown: true };
}

type Environment = Pick<Container, 'variables' | 'hidden' | 'entrypoint' | 'args'>;

export function environmentOf(container: Node, pod: Pod, faults: Fault[]): Environment {
  const variables: GivenVariable[] = [];
  const hidden: Hidden[] = [];
  const current = new Map<string, Given>();
  function set(name: string, { text, place, unknown, secret }: Given): void {
    variables.push({ name, text, place, unknown, secret });
    current.set(name, variables.at(-1)!);
  }

  /** `$$` is `$`, and a `$(NAME)` that names nothing so far stays as it is. */
  function expanded(node: Node, label: string, onLeft: (name: string) => void): Given {
    const written = stringIn(node, label, faults);
    let [unknown, secret] = [false, false];
    const text = written.replace(/\$\$|\$\(([^)]*)\)/g, (whole, name?: string) => {
      if (name === undefined) return '$';
      const value = current.get(name);
      const holders = /^[\w.-]+$/.test(name) ? hidden.filter(({ prefix }) => name.startsWith(prefix)) : [];
      const mayExist = holders.length > 0;
      if (value ? value.unknown : mayExist || SERVICE_LINK.test(name)) unknown = true;
      else if (!value) onLeft(name);
      secret ||= value ? !!value.secret : mayExist && holders.every(({ from }) => from.startsWith('Secret/'));
      return value?.text ?? whole;
    });
    return { text, place: node.place, unknown, secret, written };
  }

  for (const source of listIn(container, 'envFrom', faults)) {
    const prefix = source.get('prefix').text ?? '';
    const isSecret = source.get('secretRef').exists;
    const name = source.get(isSecret ? 'secretRef' : 'configMapRef', 'name');
    checkOneOf(source, ['configMapRef', 'secretRef'], faults);
    if (!name.text) faults.push(faultAt(source.place, 'bad-variable', say('kubernetes.no-object')));
    const kind = isSecret ? 'Secret' : 'ConfigMap';
    const data = pod.neighbours.data(kind, name.text, faults);
    if (!data) hidden.push({ prefix, place: name.place, from: `${kind}/${name.text}` });
    for (const [key, datum] of data?.keys ?? []) if (!datum.isBinary) set(prefix + key, datum);
  }

  const entries = listIn(container, 'env', faults);
  const lastPlaces = new Map(entries.map((entry, index) => [entry.get('name').text, index]));
  entries.forEach((entry, index) => {
    const [name, value, source] = [entry.get('name').text, entry.get('value'), entry.get('valueFrom')];
    if (!name || name.includes('=')) return void faults.push(faultAt(entry.place, 'syntax', say('kubernetes.no-name')));
    if (value.text && source.exists)
      faults.push(faultAt(value.place, 'bad-variable', say('kubernetes.both', { name })));
    function warnOfLeft(other: string): void {
      const isLater = (lastPlaces.get(other) ?? -1) > index;
      // Any other text in brackets may be a command for a shell, or part of a password.
      if (!isLater && !/^[A-Z][A-Z\d_]*$/.test(other)) return;
      const [id, fillers] = [isLater ? 'kubernetes.later' : 'kubernetes.not-set', { name: name!, other }] as const;
      faults.push(faultAt(value.place, 'mangled-value', say(id, fillers), say(`${id}-hint`, fillers)));
    }
    const given = source.exists && !value.text ? valueFrom(source, pod, faults) : expanded(value, name, warnOfLeft);
    if (given) set(name, given);
  });

  const wordsOf = (field: string): Given[] =>
    listIn(container, field, faults).map((word, at) => expanded(word, `${field}[${at}]`, () => {}));
  return { variables, hidden, entrypoint: wordsOf('command'), args: wordsOf('args') };
}
