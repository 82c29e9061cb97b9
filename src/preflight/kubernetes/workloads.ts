// The containers of Kubernetes manifests.
import type { Fault } from '../../../sources/contract/source.js';
import type { Container } from '../deployment/container.js';
import type { Node } from '../deployment/node.js';
import { indexObjects, objectsIn, type Neighbours } from './objects.js';
import { checkFields } from './refusals.js';
import { environmentOf, type Pod } from './variables.js';
import { mountsOf } from './volumes.js';

const USUAL = ['spec', 'template'];

/** Where each kind of workload has its pod. The last three are Argo's, OpenShift's and Knative's. */
const TEMPLATES = new Map<string | undefined, readonly string[]>([
  ['Pod', []],
  ['PodTemplate', ['template']],
  ['CronJob', ['spec', 'jobTemplate', ...USUAL]],
  ...['Deployment', 'StatefulSet', 'DaemonSet', 'ReplicaSet', 'ReplicationController', 'Job']
    .concat('Rollout', 'DeploymentConfig', 'Service')
    .map((kind) => [kind, USUAL] as const),
]);

/** `NAME_PORT` is the link that an option is likely to be named like. A headless Service has none. */
function linksOf({ spec, neighbours }: Pod): Container['links'] {
  if (spec.get('enableServiceLinks').text === 'false') return undefined;
  return (name) => {
    const service = name.endsWith('_PORT') ? neighbours.service(name.slice(0, -'_PORT'.length)) : undefined;
    const hasAddress =
      service?.get('spec', 'clusterIP').text !== 'None' && service?.get('spec', 'type').text !== 'ExternalName';
    return hasAddress ? service?.get('metadata', 'name').place : undefined;
  };
}

const nameOf = (workload: Node): string =>
  [workload.get('kind').text, workload.get('metadata', 'name').text ?? workload.get('metadata', 'generateName').text]
    .filter(Boolean)
    .join('/');

/** What tells a workload from the others of its kind and name: its namespace, or else its file, or else its line. */
function scopeOf(workload: Node, alike: readonly Node[]): string | undefined {
  if (alike.length === 1) return undefined;
  const ways = [
    (one: Node) => one.get('metadata', 'namespace').text,
    (one: Node) => one.manifest.name,
    (one: Node) => `${one.manifest.name}:${one.place.line}`,
  ];
  return ways.find((way) => alike.every((other) => other === workload || way(other) !== way(workload)))?.(workload);
}

function containersOf(workload: Node, neighbours: Neighbours, scope: string | undefined): Container[] {
  const kind = workload.get('kind').text;
  const template = TEMPLATES.get(kind)!.reduce((node, key) => node.get(key), workload);
  const metadata = workload.get('metadata');
  const pod: Pod = { namespace: metadata.get('namespace').text, template, spec: template.get('spec'), neighbours };
  const claims = workload.get('spec', 'volumeClaimTemplates').items;
  return [...pod.spec.get('initContainers').items, ...pod.spec.get('containers').items].map((container) => {
    const faults: Fault[] = [];
    checkFields(container, faults);
    const { text: name = '', place } = container.get('name');
    return {
      name,
      label: [scope, nameOf(workload), name].filter(Boolean).join('/'),
      place,
      image: container.get('image').text,
      ...environmentOf(container, pod, faults),
      workingDir: container.get('workingDir').text,
      mounts: mountsOf(container, pod, claims, faults),
      links: linksOf(pod),
      faults,
    };
  });
}

export function kubernetesContainers(documents: readonly Node[]): Container[] {
  const objects = documents.flatMap(objectsIn);
  const neighboursOf = indexObjects(objects);
  const workloads = objects.filter((object) => TEMPLATES.has(object.get('kind').text));
  const byName = new Map<string, Node[]>(workloads.map((workload) => [nameOf(workload), []]));
  for (const workload of workloads) byName.get(nameOf(workload))!.push(workload);
  return workloads.flatMap((workload) =>
    containersOf(workload, neighboursOf(workload), scopeOf(workload, byName.get(nameOf(workload))!)),
  );
}
