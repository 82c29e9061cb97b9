// The files that `volumes`, `configs` and `secrets` put into a service's container.
import { posix, relative } from 'node:path';
import { formatOfName } from '../../../sources/formats/table.js';
import { say } from '../../messages/preflight.js';
import type { Given, Mount, Place } from '../deployment/container.js';
import { faultAt, type Node } from '../deployment/node.js';
import type { Scope } from './interpolate.js';
import { givenBy, merged, type Project } from './project.js';

function bindMount(source: Given, target: string, place: Place, project: Project): Mount {
  const path = project.pathOf(source);
  const { cannotSee, has, wouldIgnore } = project.repository;
  const isKnown = path !== undefined && !cannotSee(path) && (has(path) || !wouldIgnore(path));
  return isKnown
    ? { kind: 'bind', source: path, target, place }
    : { kind: 'unknown', target, place, from: source.text };
}

function volumeMount(volume: Node, project: Project, scope: Scope): Mount {
  const { place } = volume;
  const field = (name: string): Given => givenBy(volume.get(name), scope);
  if (volume.text === undefined) {
    const [type, target] = [field('type').text, field('target').text];
    if (type === 'bind') return bindMount(field('source'), target, place, project);
    return { kind: type === 'tmpfs' ? 'folder' : 'unknown', target, place };
  }
  const [source = '', target] = givenBy(volume, scope).text.split(/(?<!^[A-Za-z](?=:\\)):/);
  if (target === undefined) return { kind: 'folder', target: source, place };
  // Any other source is the name of a volume.
  if (!/^[./~$]/.test(source)) return { kind: 'unknown', target, place, from: source };
  return bindMount({ text: source, place, unknown: source.includes('${') }, target, place, project);
}

function declaredMount(section: 'configs' | 'secrets', use: Node, project: Project, scope: Scope): Mount {
  const { place } = use;
  const name = givenBy(use.text === undefined ? use.get('source') : use, scope).text;
  const folder = section === 'secrets' ? '/run/secrets' : '/';
  const target = posix.resolve(folder, givenBy(use.get('target'), scope).text || name);
  const declared = merged(merged(project.documents, section), name);
  if (declared.length === 0)
    scope.faults.push(faultAt(place, 'unreadable', say('compose.undeclared', { section, name })));
  const [file, content, variable] = ['file', 'content', 'environment'].map((key) => merged(declared, key).at(-1));
  const secret = section === 'secrets';

  if (file) {
    const mount = bindMount(givenBy(file, scope), target, place, project);
    if (mount.kind !== 'bind' || project.repository.has(mount.source)) return { ...mount, secret };
    // The file of a secret is seldom committed.
    const says = say(secret ? 'compose.no-secret' : 'compose.no-file', { file: file.text ?? '' });
    scope.faults.push(faultAt(file.place, secret ? 'skipped-file' : 'unreadable', says));
  }
  const given = content ? givenBy(content, scope) : variable && project.lookUp(givenBy(variable, scope).text);
  if (!given || given.unknown) return { kind: 'unknown', target, place, secret, from: name };
  const bytes = Buffer.from(given.text);
  return {
    kind: 'file',
    target,
    place,
    secret,
    content: content?.asContent(bytes) ?? { bytes, placeOf: () => given.place },
  };
}

/** Of two with one target, the later counts. */
export function mountsOf(service: readonly Node[], project: Project, scope: Scope): Mount[] {
  const uses = (key: string): Node[] => merged(service, key).flatMap((list) => list.items);
  const mounts = [
    ...uses('volumes').map((volume) => volumeMount(volume, project, scope)),
    ...uses('configs').map((use) => declaredMount('configs', use, project, scope)),
    ...uses('secrets').map((use) => declaredMount('secrets', use, project, scope)),
  ].map((mount) => ({ ...mount, target: posix.resolve('/', mount.target) }));
  const counting = [...new Map(mounts.map((mount) => [mount.target, mount])).values()];
  for (const mount of counting) {
    if (mount.target.includes('${'))
      scope.faults.push(faultAt(mount.place, 'skipped-file', say('deployment.unknown-target')));
    if (mount.kind !== 'bind' || !formatOfName(mount.target) || project.repository.has(mount.source)) continue;
    const file = relative(project.repository.cwd, mount.source);
    scope.faults.push(faultAt(mount.place, 'skipped-file', say('compose.no-source', { file })));
  }
  return counting;
}
