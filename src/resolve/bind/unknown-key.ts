import { descendants } from '../../../sources/argv/flag-table.js';
import { say as saySource } from '../../../sources/text/messages.js';
import { nearest } from '../../../sources/text/nearest.js';
import type { Phrase } from '../../../sources/text/phrase.js';
import { foldKey, pathText, safeKey } from '../../../sources/text/spelling.js';
import { say as sayHint } from '../../messages/keys.js';
import { say } from '../../messages/load.js';
import { optionsOf, type CommandModel } from '../../schema/model.js';
import type { Field, ObjectType } from '../../schema/option-type.js';
import { isNull, originOf, type Candidate } from '../state/candidate.js';
import { report } from '../state/report.js';
import { noteSecretsOf } from '../state/secret-flow.js';
import type { State } from '../state/state.js';
import { locate, locateFlat } from './locate.js';
import { homesOf } from './unknown-key-home.js';

/** Looking for a near name compares with every known one, so a file full of unknown keys gets no more than this. */
export const MOST_SUGGESTIONS = 100;

export const visibleKeys = (fields: Iterable<Field>): string[] =>
  [...fields].filter((field) => !field.settings.hidden).map(({ key }) => key);

/** Where a file should have the key of `candidate`, if it is known in a group near `above`. */
function homeHint({ model, command }: State, { entry, layer, section }: Candidate, above: string): Phrase | undefined {
  if (layer.form !== 'tree' || layer.kind === 'flag') return undefined;
  const owner = model.commands.get(section ?? '')!;
  const { scope } = command.lineage.includes(owner) ? command : owner;
  const homes = homesOf(scope, above ? above.split('.') : [], entry!.key).slice(0, 5);
  const inFile = (keys: readonly string[]): string => pathText([...(section?.split(' ') ?? []), ...keys]);
  const [first, second] = homes;
  if (!first) return undefined;
  // A problem of the option that is missing finds this warning by `paths`.
  const fillers = { paths: homes.map((keys) => keys.join('.')) };
  if (second) return sayHint('key.belongs-either', { ...fillers, homes: homes.map(inFile) });
  const group = inFile(first.slice(0, -1));
  return sayHint(group ? 'key.belongs' : 'key.belongs-top', { ...fillers, group, home: inFile(first) });
}

function hintFor(state: State, candidate: Candidate, above: string, known: Iterable<string>): Phrase | undefined {
  const name = nearest(candidate.entry!.key, known);
  const elsewhere = homeHint(state, candidate, above);
  const paths = elsewhere?.fillers!.paths as string[];
  if (name === undefined || paths?.includes(name)) return elsewhere;
  return elsewhere
    ? sayHint('key.near-or-elsewhere', { name, elsewhere, paths })
    : saySource('source.did-you-mean', { name });
}

/** Reports the key of `candidate`, which stands under the path `above`. */
export function reportUnknownKey(
  state: State,
  candidate: Candidate,
  above: string,
  known: () => Iterable<string>,
): void {
  const { key, at } = candidate.entry!;
  const path = above ? `${above}.${safeKey(key)}` : safeKey(key);
  const hint = state.faults.length < MOST_SUGGESTIONS ? hintFor(state, candidate, above, known()) : undefined;
  const code = candidate.layer.kind === 'flag' ? 'unknown-flag' : 'unknown-key';
  report(
    state,
    { code, says: say('key.unknown', { key: path }), hint, path, origin: originOf(candidate, at) },
    candidate,
  );
}

/** Reports a key in a command's section that none of `fields` took, unless a command below knows it or `keep` is given. */
export function reportUnboundKey(
  state: State,
  section: CommandModel,
  candidate: Candidate,
  above: string,
  fields: ObjectType['fields'],
  keep?: () => void,
): void {
  const { key, at } = candidate.entry!;
  const path = above ? `${above}.${key}` : key;
  const isFlag = candidate.layer.kind === 'flag';
  const others = [section, ...(descendants(section) as CommandModel[])];
  const known = isFlag
    ? []
    : others.flatMap((other) => locate(other.scope.type.fields, path) ?? locateFlat(other, path) ?? []);
  for (const { field } of known) noteSecretsOf(state, field, candidate.node);
  if (path === '$schema' || known.length > 0) return;
  if (!above && !isFlag && section.children.some(({ name }) => foldKey(name) === foldKey(path))) {
    const says = say('key.is-command', { key: safeKey(path) });
    const fault = { code: 'unknown-key', says, path, origin: originOf(candidate, at) } as const;
    if (!isNull(candidate.node)) report(state, fault, candidate);
    return;
  }
  if (keep) return keep();
  reportUnknownKey(state, candidate, above, () => {
    if (above) return visibleKeys(fields.values());
    const options = others.flatMap(optionsOf).filter(({ settings }) => !settings.hidden);
    const commands = section.children.filter(({ hidden }) => !hidden).map(({ name }) => name);
    return new Set([...options.flatMap(({ path: keys }) => [keys[0]!, keys.join('.')]), ...commands]);
  });
}
