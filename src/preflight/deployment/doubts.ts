// What a load cannot tell of a container by itself, and the manifest's line for what it does tell.
import { posix, relative, sep } from 'node:path';
import type { Fault } from '../../../sources/contract/source.js';
import { MASK } from '../../../sources/text/url-password.js';
import type { Outcome } from '../../load/outcome.js';
import { say } from '../../messages/preflight.js';
import { isFatal } from '../../report/codes.js';
import { optionsOf } from '../../schema/model.js';
import { variablesOf } from '../../schema/variables.js';
import type { Run } from '../runs.js';
import type { Container, Given, Mount } from './container.js';
import { wordOfFlag, type Environment } from './environment.js';
import { faultAt } from './node.js';

/** A file that cannot be read, behind the line of the variable or word that names it. */
function placeUnreadable(fault: Fault, { winners }: Environment, words: readonly Given[]): Fault {
  const { name, line } = fault.origin!;
  if (fault.code !== 'unreadable' || line !== undefined) return fault;
  const given =
    winners.get(name) ?? [...words, ...winners.values()].find(({ text }) => text.split(/[:=]/).includes(name));
  if (!given) return fault;
  const says = say('deployment.at', { name: given.secret ? MASK : name, cause: fault.says });
  return faultAt(given.place, fault.code, says, say('deployment.no-file-hint'));
}

/** A fault as the program would tell it, behind the line of its variable, its flag or else its container. */
function placeFault(fault: Fault, container: Container, environment: Environment, words: readonly Given[]): Fault {
  const { origin, says } = fault;
  const { place: near } = (fault.code === 'unknown-command' && words[0]) || container;
  if (!origin) return { ...fault, origin: { kind: 'file', ...near } };
  if (origin.kind !== 'env' && origin.kind !== 'flag') return placeUnreadable(fault, environment, words);
  const isPlaced = origin.line !== undefined;
  const name = isPlaced ? origin.variables?.[0] : origin.name;
  const given =
    origin.kind === 'env' ? environment.winners.get(origin.name) : (wordOfFlag(words, origin.name) ?? words[0]);
  if (name === undefined || (!isPlaced && !given)) return fault;
  const place = isPlaced ? undefined : given!.place;
  // A load quotes the name of a profile, which it does not take for a secret.
  const parts = !isPlaced && given!.secret ? given!.text.split(',').map((part) => part.trim()) : [];
  const fillers = Object.entries(says.fillers ?? {}).map(([gap, text]) => [
    gap,
    parts.includes(text as string) ? MASK : text,
  ]);
  return {
    ...fault,
    origin: { ...origin, ...place },
    says: say('deployment.at', { name, cause: { ...says, fillers: Object.fromEntries(fillers) } }),
    excerpt: undefined,
  };
}

/** A file that the program reads from a `subPath`, of which the kubelet makes a copy once. */
function subPathWarnings({ container, environment, used }: Setting, unread: readonly Fault[]): Fault[] {
  const named = [...environment.winners.values()].flatMap(({ unknown, text }) => (unknown ? text : []));
  const mayBeRead = (mount: Mount): boolean =>
    used.has(mount) || named.includes(mount.target) || unread.some(({ origin }) => origin?.line === mount.place.line);
  return container.mounts
    .filter((mount) => mount.bySubPath && mayBeRead(mount))
    .map(({ place, target }) =>
      faultAt(place, 'unusual-value', say('kubernetes.sub-path', { target }), say('kubernetes.sub-path-hint')),
    );
}

/** A mount that is not at hand, where the program looks for files. That a Secret is not at hand is usual, and only counted. */
const unseenWarnings = (used: ReadonlySet<Mount>): Fault[] =>
  [...used]
    .filter(({ kind, secret }) => kind === 'unknown' && !secret)
    .map(({ place, target }) => faultAt(place, 'skipped-file', say('deployment.unseen-mount', { target })));

/** A mounted file that the program would read if its folder were the working folder, which only the image knows. */
function unreadWarnings({ mounts, workingDir }: Container, used: ReadonlySet<Mount>, outcome: Outcome): Fault[] {
  const unread = mounts.filter((mount) => mount.kind !== 'folder' && !used.has(mount));
  if (workingDir !== undefined || unread.length === 0) return [];
  const { cwd } = outcome.plan.context;
  const paths = outcome.lookups.flatMap((lookup) => lookup.paths ?? []);
  const sought = paths
    .map((path) => `/${relative(cwd, path).replaceAll(sep, '/')}`)
    .filter((end) => !end.startsWith('/..'));
  return unread.flatMap(({ target, place }) => {
    const isSought = (end: string): boolean => target.endsWith(end) && !paths.includes(target);
    const end = sought.find(isSought);
    if (!end) return [];
    const folder = posix.resolve('/', target.slice(0, -end.length));
    return faultAt(place, 'skipped-file', say('deployment.unread', { target, folder }), say('deployment.unread-hint'));
  });
}

/** Kubernetes sets `SHOP_PORT` to an address if there is a Service named `shop`. */
function linkWarnings({ links }: Container, { winners }: Environment, { plan }: Outcome): Fault[] {
  if (!links) return [];
  return optionsOf(plan.command).flatMap((option) => {
    const names = variablesOf(plan.model, plan.command, option);
    const strongest = names.find((name) => winners.has(name) || links(name));
    const place = strongest !== undefined && !winners.has(strongest) && links(strongest);
    const isTyped = plan.inputs.argv?.some((word) => word.split('=', 1)[0] === option.flag);
    if (!place || isTyped) return [];
    const fillers = { name: strongest, path: option.path.join('.') };
    return faultAt(place, 'unusual-value', say('kubernetes.link', fillers), say('kubernetes.link-hint', fillers));
  });
}

interface Setting {
  readonly container: Container;
  readonly environment: Environment;
  readonly words: readonly Given[];
  /** The mounts whose files were read. */
  readonly used: ReadonlySet<Mount>;
}

const isAtSameLine = (a: Fault, b: Fault): boolean =>
  a.origin?.name === b.origin?.name && a.origin?.line === b.origin?.line;

/** The faults of a container's load, and those of the container itself. */
export function judged(run: Run, setting: Setting): Pick<Run, 'problems' | 'warnings'> {
  const { container, environment, words, used } = setting;
  const { outcome } = run;
  // The manifest's own word on a damaged value knows the cause, and the load's only guesses it.
  const damaged = container.faults.filter(({ code }) => code === 'mangled-value');
  const told = (faults: readonly Fault[]): Fault[] =>
    faults
      .map((fault) => placeFault(fault, container, environment, words))
      .filter((fault) => fault.code !== 'mangled-value' || !damaged.some((other) => isAtSameLine(other, fault)));
  const own = container.faults.map((fault): Fault =>
    outcome.plan.inputs.strict === 'all' && damaged.includes(fault) ? { ...fault, code: 'bad-variable' } : fault,
  );
  // The manifests list every variable, so a `${NAME}` that they do not set is missing for certain.
  const unset = run.warnings.filter(({ code }) => code === 'unset-variable');
  const unread = unreadWarnings(container, used, outcome);
  return {
    problems: [
      ...own.filter((fault) => isFatal(fault)),
      ...(container.isPartial ? [] : told([...run.problems, ...unset])),
    ],
    warnings: [
      ...own.filter((fault) => !isFatal(fault)),
      ...unread,
      ...unseenWarnings(used),
      ...subPathWarnings(setting, unread),
      ...linkWarnings(container, environment, outcome),
      ...told(run.warnings.filter((fault) => !unset.includes(fault))),
    ],
  };
}
