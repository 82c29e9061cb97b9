// What the API server refuses in a container's mounts and in the references to its data.
import type { Fault } from '../../../sources/contract/source.js';
import { say } from '../../messages/preflight.js';
import { faultAt, type Node } from '../deployment/node.js';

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
