// What the API server refuses in a container's mounts and in the references to its data.
import type { Fault } from '../../../sources/contract/source.js';
import { nearest } from '../../../sources/text/nearest.js';
import { say } from '../../messages/preflight.js';
import { faultAt, unknownKey, type Node } from '../deployment/node.js';

/** The fields of a container, and of an item in each of its lists that varve reads. */
const FIELDS = {
  container:
    `name image command args workingDir ports envFrom env resources resizePolicy restartPolicy restartPolicyRules
    volumeMounts volumeDevices livenessProbe readinessProbe startupProbe lifecycle terminationMessagePath
    terminationMessagePolicy imagePullPolicy securityContext stdin stdinOnce tty`.split(/\s+/),
  env: ['name', 'value', 'valueFrom'],
  envFrom: ['prefix', 'configMapRef', 'secretRef'],
  volumeMounts: ['name', 'mountPath', 'subPath', 'subPathExpr', 'readOnly', 'recursiveReadOnly', 'mountPropagation'],
};

/** A newer Kubernetes may know more fields, so one that is not known here is only a warning. */
export function checkFields(container: Node, faults: Fault[]): void {
  for (const [list, known] of Object.entries(FIELDS)) {
    for (const [key, node] of (list === 'container' ? [container] : container.get(list).items).flatMap(
      (one) => one.entries,
    ))
      if (!known.includes(key)) faults.push(unknownKey(key, node, nearest(key, known)));
  }
}

/** A path inside a volume may not lead out of it. */
export function checkInnerPath(path: Node, field: string, faults: Fault[]): void {
  const { text = '', place } = path;
  if (text.startsWith('/') || text.split('/').includes('..'))
    faults.push(faultAt(place, 'bad-value', say('kubernetes.outer-path', { field })));
}

/** `fields` exclude each other. */
export function checkOneOf(parent: Node, fields: readonly string[], faults: Fault[]): void {
  const [first, second] = fields.filter((field) => parent.get(field).exists && parent.get(field).text !== '');
  if (first && second)
    faults.push(faultAt(parent.get(second).place, 'bad-value', say('kubernetes.two-fields', { first, second })));
}

export function checkPresent(parent: Node, field: string, faults: Fault[]): void {
  const { text, place } = parent.get(field);
  if (!text) faults.push(faultAt(place, 'bad-value', say('kubernetes.lacks-field', { field })));
}

export function checkMounts(mounts: readonly Node[], faults: Fault[]): void {
  const targets = new Set<string>();
  for (const mount of mounts) {
    const { text: target = '', place } = mount.get('mountPath');
    checkPresent(mount, 'mountPath', faults);
    if (target && targets.has(target))
      faults.push(faultAt(place, 'bad-value', say('kubernetes.mounted-twice', { target })));
    targets.add(target);
    checkOneOf(mount, ['subPath', 'subPathExpr'], faults);
    for (const field of ['subPath', 'subPathExpr']) checkInnerPath(mount.get(field), field, faults);
  }
}
