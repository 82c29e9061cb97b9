// The containers of Compose files.
import { posix, relative } from 'node:path';
import type { Fault } from '../../../sources/contract/source.js';
import { nearestAmong } from '../../../sources/text/nearest.js';
import { say } from '../../messages/preflight.js';
import type { Container, Given, GivenVariable, Hidden } from '../deployment/container.js';
import { faultAt, unknownKey, type Node } from '../deployment/node.js';
import type { Repository } from '../repository.js';
import { readEnvFile, readRawEnvFile } from './env-file.js';
import { fromShell, type Scope } from './interpolate.js';
import { mountsOf } from './mounts.js';
import { givenBy, merged, projectOf, tagOf, type Project } from './project.js';

/** A name alone hands on the variable of the project, or of the shell. */
const handedOn = (name: string, { place }: Node, scope: Scope): GivenVariable => ({
  ...(scope.lookUp(name) ?? fromShell(name, place)),
  name,
  place,
});

function environmentOf(service: readonly Node[], scope: Scope): GivenVariable[] {
  let variables: GivenVariable[] = [];
  for (const environment of merged(service, 'environment')) {
    if (environment.text !== undefined)
      scope.faults.push(faultAt(environment.place, 'syntax', say('deployment.not-list', { name: 'environment' })));
    for (const [name, value] of environment.entries) {
      if (tagOf(value) === 'reset') variables = variables.filter((other) => other.name !== name);
      else if (!value.exists) variables.push(handedOn(name, value, scope));
      else if (value.text !== undefined) variables.push({ ...givenBy(value, scope), name });
      else scope.faults.push(faultAt(value.place, 'bad-variable', say('compose.not-text', { name })));
    }
    for (const item of environment.items) {
      const given = givenBy(item, scope);
      const [name = ''] = given.text.split('=', 1);
      if (item.text === undefined) scope.faults.push(faultAt(item.place, 'bad-variable', say('compose.not-entry')));
      else if (name === given.text) variables.push(handedOn(name, item, scope));
      else variables.push({ ...given, name, text: given.text.slice(name.length + 1) });
    }
  }
  return variables;
}

/** The variables of `env_file`, lowest first. A file that only the deploying machine has may hold any. */
function envFilesOf(service: readonly Node[], project: Project, scope: Scope): Pick<Container, 'variables' | 'hidden'> {
  const { repository } = project;
  const [variables, hidden]: [GivenVariable[], Hidden[]] = [[], []];
  const entries = merged(service, 'env_file').flatMap((node) => (node.text === undefined ? node.items : node));
  const inner: Scope = { ...scope, lookUp: project.lookUp };
  const nameOf = (entry: Node): Given => givenBy(entry.text === undefined ? entry.get('path') : entry, inner);
  // A file that is named twice keeps its first place.
  const named = entries.map((entry) => ({ entry, name: nameOf(entry) }));
  for (const { entry, name } of new Map(named.map((one) => [one.name.text, one])).values()) {
    const { text: file, place } = name;
    const path = project.pathOf(name);
    const text = path && repository.text(path);
    if (path && text !== undefined) {
      const read = entry.get('format').text === 'raw' ? readRawEnvFile : readEnvFile;
      variables.push(...read(relative(repository.cwd, path), text, scope, variables));
    } else if (!path || repository.cannotSee(path) || repository.wouldIgnore(path))
      hidden.push({ prefix: '', place, from: file });
    else if (entry.get('required').text !== 'false')
      scope.faults.push(faultAt(place, 'unreadable', say('compose.no-file', { file })));
  }
  return { variables, hidden };
}

const WORD = /\s*((?:[^\s"'\\;&|<>]|\\[^]|"(?:[^"\\]|\\[^])*"|'[^']*')+)/gy;
const unescaped = (text: string): string =>
  text.replace(/\\([^])/g, (_, letter: string) => (letter === 'n' ? '\n' : letter === 't' ? '\t' : letter));
const QUOTING = /\\[^]|"((?:[^"\\]|\\[^])*)"|'([^']*)'/g;

/** A command that is one text is split as by a shell, but none runs it: it ends at the first operator. */
function wordsOf(node: Node | undefined, scope: Scope): Given[] {
  if (node?.text === undefined) return node?.items.map((item) => givenBy(item, scope)) ?? [];
  const line = givenBy(node, scope);
  const matches = [...line.text.matchAll(WORD)];
  if (/^\s*["'\\]/.test(line.text.slice(matches.map(([whole]) => whole).join('').length)))
    scope.faults.push(faultAt(line.place, 'syntax', say('compose.unclosed-quote')));
  return matches.map(([, word]) => {
    const text = word!.replace(
      QUOTING,
      (whole, double?: string, single?: string) => single ?? unescaped(double ?? whole),
    );
    const needs = line.needs?.filter((name) => text.includes(`\${${name}}`)) ?? [];
    return { text, place: line.place, unknown: needs.length > 0, needs };
  });
}

const notFollowed = (node: Node, code: Fault['code'], field: string): Fault =>
  faultAt(node.place, code, say('compose.not-followed', { field }), say('compose.config-hint'));

/** The keys of a service that varve reads. Compose has many more, so only a slip for one of these is told. */
const READ = ['environment', 'env_file', 'command', 'entrypoint', 'working_dir', 'volumes', 'configs', 'secrets'];
const meantKey = nearestAmong(READ);

const slipsIn = (service: readonly Node[]): Fault[] =>
  service
    .flatMap(({ entries }) => entries)
    .flatMap(([key, node]) =>
      READ.includes(key) || key.startsWith('x-') || !meantKey(key) ? [] : unknownKey(key, node, meantKey(key)),
    );

/** The same text for two services whose images are built alike. */
function buildOf(builds: readonly Node[]): string | undefined {
  const field = (key: string): string | undefined => merged(builds, key).at(-1)?.text;
  const context = posix.join(builds.at(-1)?.text ?? field('context') ?? '.', '/');
  return builds.length > 0 ? [context, field('dockerfile') ?? 'Dockerfile', field('target')].join(' ') : undefined;
}

function containerOf(name: string, service: readonly Node[], project: Project): Container {
  const faults = merged(service, 'extends').map((node) => notFollowed(node, 'unreadable', 'extends'));
  faults.push(
    ...merged(service, 'volumes_from').map((node) =>
      faultAt(node.place, 'skipped-file', say('compose.not-followed', { field: 'volumes_from' })),
    ),
    ...slipsIn(service),
  );
  const scope: Scope = { lookUp: project.lookUp, faults };
  const environment = environmentOf(service, scope);
  const own = new Map(environment.map((variable) => [variable.name, variable]));
  const files = envFilesOf(service, project, { faults, lookUp: (key) => project.lookUp(key) ?? own.get(key) });
  const last = (key: string): Node | undefined => merged(service, key).at(-1);
  const mounts = mountsOf(service, project, scope);
  // A service that mounts the repository runs in it.
  const checkout = mounts.find((mount) => mount.kind === 'bind' && mount.source === project.repository.cwd);
  return {
    name,
    label: name,
    place: service[0]!.place,
    image: last('image')?.text,
    build: buildOf(merged(service, 'build')),
    variables: [...files.variables, ...environment],
    hidden: files.hidden,
    entrypoint: wordsOf(last('entrypoint'), scope),
    args: wordsOf(last('command'), scope),
    workingDir: last('working_dir')?.exists ? givenBy(last('working_dir')!, scope).text : checkout?.target,
    mounts,
    faults,
    isPartial: last('extends') !== undefined,
  };
}

/** `documents` are lowest first, as after `-f`. */
export function composeContainers(documents: readonly Node[], repository: Repository, faults: Fault[]): Container[] {
  if (documents.length === 0) return [];
  faults.push(...merged(documents, 'include').map((node) => notFollowed(node, 'skipped-file', 'include')));
  const project = projectOf(documents, repository, faults);
  const tables = merged(documents, 'services');
  const names = new Set(tables.flatMap((table) => table.entries.map(([name]) => name)));
  return [...names].flatMap((name) => {
    const service = merged(tables, name);
    return service.length > 0 ? containerOf(name, service, project) : [];
  });
}
