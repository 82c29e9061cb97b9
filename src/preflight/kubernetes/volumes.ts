// The files that a container's volumes put in place.
import { posix } from 'node:path';
import type { Fault } from '../../../sources/contract/source.js';
import { say } from '../../messages/preflight.js';
import type { Mount, Place } from '../deployment/container.js';
import { faultAt, type Node } from '../deployment/node.js';
import { isOptional, listIn, missingKey, type DataKind, type Datum } from './objects.js';
import { checkInnerPath, checkMounts, checkPresent } from './refusals.js';
import type { Pod } from './variables.js';

interface Volume {
  /** By path. A file whose content is not at hand has no datum. */
  readonly files: Map<string, Datum | undefined>;
  /** It holds no other file. */
  isWhole: boolean;
  /** The kubelet writes its files, and renews them when their object changes. */
  isRenewed?: boolean;
  /** What fills it and is not at hand. */
  readonly unseen: string[];
}

function addData(volume: Volume, source: Node, kind: DataKind, pod: Pod, faults: Fault[]): void {
  const name = source.get('secretName').text ?? source.get('name').text;
  const data = pod.neighbours.data(kind, name, faults);
  if (!data) volume.unseen.push(`${kind}/${name}`);
  volume.isRenewed = true;
  const items = listIn(source, 'items', faults);
  if (items.length === 0) {
    volume.isWhole &&= data !== undefined;
    data?.keys.forEach((datum, key) => volume.files.set(key, datum));
  }
  for (const item of items) {
    for (const field of ['key', 'path']) checkPresent(item, field, faults);
    checkInnerPath(item.get('path'), 'path', faults);
    const datum = data?.keys.get(item.get('key').text ?? '');
    if (data && !datum && isOptional(source)) continue;
    if (data && !datum) faults.push(missingKey(item.get('key'), data));
    volume.files.set(posix.normalize(item.get('path').text ?? ''), datum);
  }
}

function volumeOf(declared: Node, isShared: boolean, pod: Pod, faults: Fault[]): Volume {
  const volume: Volume = { files: new Map(), isWhole: true, unseen: [] };
  const projected = declared.get('projected');
  for (const [kind, source] of (projected.exists ? projected.get('sources').items : [declared]).flatMap(
    (part) => part.entries,
  )) {
    if (kind === 'configMap') addData(volume, source, 'ConfigMap', pod, faults);
    else if (kind === 'secret') addData(volume, source, 'Secret', pod, faults);
    else if (kind === 'downwardAPI' || kind === 'serviceAccountToken' || kind === 'clusterTrustBundle') {
      for (const { text } of [source, ...source.get('items').items].map((file) => file.get('path')))
        if (text) volume.files.set(text, undefined);
    }
    // Another container may fill an emptyDir.
    else if (kind === 'emptyDir') volume.isWhole = !isShared;
    else if (kind !== 'name') {
      volume.isWhole = false;
      volume.unseen.push([kind, source.get('claimName').text ?? source.get('path').text ?? []].flat().join('/'));
    }
  }
  return volume;
}

function fileMount(target: string, place: Place, datum: Datum | undefined, bySubPath = false): Mount {
  if (!datum || datum.unknown) return { kind: 'unknown', target, place, bySubPath, secret: datum?.secret };
  return { kind: 'file', target, place, content: datum.content(), secret: datum.secret, bySubPath };
}

function mountsOfVolume({ files, isWhole, isRenewed }: Volume, mount: Node): Mount[] {
  const target = posix.resolve('/', mount.get('mountPath').text ?? '');
  const subPath = mount.get('subPath').text ? mount.get('subPath') : mount.get('subPathExpr');
  const { place } = subPath.text ? subPath : mount.get('mountPath');
  const part = posix.join(subPath.text ?? '', '.').replace(/\/$/, '');
  const bySubPath = isRenewed && part !== '.';
  if (part.includes('$(')) return [{ kind: 'unknown', target, place, bySubPath }];
  if (files.has(part)) return [fileMount(target, place, files.get(part), true)];
  const inside = [...files].flatMap(([path, datum]) => {
    const below = posix.relative(`/${part}`, `/${path}`);
    return below.startsWith('../') ? [] : fileMount(posix.join(target, below), place, datum, bySubPath);
  });
  return [isWhole ? { kind: 'folder', target, place } : { kind: 'unknown', target, place, bySubPath }, ...inside];
}

/** `claims` are the volumes that a StatefulSet makes for each of its pods. */
export function mountsOf(container: Node, pod: Pod, claims: readonly Node[], faults: Fault[]): Mount[] {
  const { spec } = pod;
  const others = [...spec.get('initContainers').items, ...spec.get('containers').items]
    .filter(({ tree }) => tree !== container.tree)
    .flatMap((other) => other.get('volumeMounts').items.map((mount) => mount.get('name').text));
  const own = listIn(container, 'volumeMounts', faults);
  checkMounts(own, faults);
  return own.flatMap((mount) => {
    const { text: name = '', place } = mount.get('name');
    const declared = spec.get('volumes').items.find((volume) => volume.get('name').text === name);
    if (!declared && !claims.some((claim) => claim.get('metadata', 'name').text === name))
      faults.push(faultAt(place, 'unreadable', say('kubernetes.no-volume', { name })));
    const volume = declared && volumeOf(declared, others.includes(name), pod, faults);
    const mounts = mountsOfVolume(volume ?? { files: new Map(), isWhole: false, unseen: [] }, mount);
    // The kubelet makes a folder of a subPath that the volume lacks.
    const subPath = mount.get('subPath').text;
    if (subPath && volume?.isWhole && volume.files.size > 0 && mounts.length === 1 && mounts[0]!.kind === 'folder') {
      const hint = say('kubernetes.keys', { keys: [...volume.files.keys()].slice(0, 12) });
      faults.push(faultAt(mounts[0]!.place, 'skipped-file', say('kubernetes.no-sub-path', { name, subPath }), hint));
    }
    const unseen = volume?.unseen ?? [];
    if (unseen.length === 0) return mounts;
    const more = { from: unseen.join(', '), secret: unseen.every((from) => /^(?:Secret|csi)\b/.test(from)) };
    return mounts.map((one) => (one.kind === 'unknown' ? { ...one, ...more } : one));
  });
}
