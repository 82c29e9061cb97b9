// Hands each key of a file, or of any other tree, to the option that it names.
import type { Layer, TreeLayer } from '../../../sources/contract/source.js';
import { foldKey, safeKey } from '../../../sources/text/spelling.js';
import { say } from '../../messages/load.js';
import {
  asList,
  isOption,
  optionsOf,
  sectionsOf,
  type CommandModel,
  type Group,
  type OptionModel,
} from '../../schema/model.js';
import type { Field, ObjectType } from '../../schema/option-type.js';
import { groupOf, isGroup } from '../../schema/types/structures.js';
import { candidateOf, isBlank, isNull, originOf, patchAt, within, type Candidate } from '../state/candidate.js';
import { report } from '../state/report.js';
import { noteSecretsOf } from '../state/secret-flow.js';
import type { BindState } from '../state/state.js';
import { wrongKind } from '../state/value-faults.js';
import { bind, bindPlain, boundTo, isTooDeep } from './bind.js';
import { locate, locateFlat, type Located } from './locate.js';
import { matchKeys, pathIn } from './match-keys.js';
import { sectionsIn } from './select-section.js';
import { reportUnboundKey } from './unknown-key.js';

/** Whether an option once lay under `path`. */
const leadsToOldName = (command: CommandModel, path: string): boolean =>
  optionsOf(command).some(({ settings }) =>
    asList(settings.renamedFrom).some((old) => foldKey(old).startsWith(`${foldKey(path)}.`)),
  );

function warnOfOldKey(state: BindState, option: OptionModel, candidate: Candidate, key: string): void {
  const name = option.path.join('.');
  const says = say('key.renamed', { key: safeKey(key), name });
  report(state, { code: 'renamed', says, path: name, origin: originOf(candidate, candidate.entry!.at) }, candidate);
}

/** A flag's keys find those that lower layers have, in any spelling. A file's keys are as it wrote them. */
function keysInto(
  state: BindState,
  option: OptionModel,
  below: readonly string[],
  { layer }: Candidate,
): readonly string[] {
  if (layer.kind !== 'flag') return below;
  const lower = boundTo(state, option).map(({ node }) => node);
  return matchKeys(below, lower, String);
}

function bindOption(state: BindState, { field, below, old }: Located, candidate: Candidate, path: string): void {
  if (isTooDeep(state, below, candidate) || !isOption(field)) return;
  if (old) warnOfOldKey(state, field, candidate, path);
  const placed = below.length > 0 ? patchAt(candidate, keysInto(state, field, below, candidate)) : candidate;
  bind(state, field, field.path, placed, old);
}

/** The options in a group, or the option itself. */
const optionsIn = (field: Field): OptionModel[] =>
  isGroup(field) ? [...field.type.fields.values()].flatMap(optionsIn) : [field as OptionModel];

/** Hands a key that no option has to its group, whose type takes such keys. */
function bindRest(state: BindState, group: Group, keys: readonly string[], candidate: Candidate): void {
  const table = within(candidate, { kind: 'table', entries: [candidate.entry!], at: candidate.entry!.at });
  if (keys.length === 0) state.root.given.push(table);
  else bind(state, group, keys, table);
}

/**
 * Binds one section. That of a parent of the running command gives only the options that the parent declares. That of
 * any other command is only looked through for unknown keys.
 */
function bindSection(state: BindState, section: CommandModel, applies: boolean, top: Candidate): void {
  const isOnTheWay = state.command.lineage.includes(section);
  const command = isOnTheWay ? state.command : section;
  const counts = (field: Field): boolean => applies || (isOnTheWay && isOption(field) && field.owner === section);

  /** Of a group that is given no table: a null resets each of its options, and any other value is refused. */
  function bindWhole(fields: ObjectType['fields'], candidate: Candidate, path: string): void {
    const options = [...fields.values()].flatMap(optionsIn).filter(counts);
    if (!isNull(candidate.node) && (applies || options.length > 0)) {
      report(state, wrongKind(candidate, path, command.scope.type.expected), candidate);
    } else if (path && !isBlank(candidate.node))
      options.forEach((option) => bind(state, option, option.path, candidate));
  }

  function passOver(field: Field, candidate: Candidate, path: string): void {
    noteSecretsOf(state, field, candidate.node);
    if (isOnTheWay) state.unused.push({ path, origin: originOf(candidate) });
  }

  /** `keys` is the group's path as declared, and `above` as written. */
  function bindGroup(group: Group, keys: readonly string[], candidate: Candidate, above: string): void {
    const { fields, rest } = group.type;
    const { node } = candidate;
    if (node.kind !== 'table') return bindWhole(fields, candidate, above);
    // To a schema, an empty object is not the same as none.
    if (rest && applies && above && node.entries.length === 0) return bind(state, group, keys, candidate);
    if (applies && bindPlain(state, group, keys, candidate)) return;
    for (const entry of node.entries) {
      const inner = within(candidate, entry.value, entry);
      const path = above ? `${above}.${entry.key}` : entry.key;
      const found = locate(fields, entry.key) ?? locateFlat(command, path);
      const keep = rest && applies ? () => bindRest(state, group, keys, inner) : undefined;
      if (found && isGroup(found.field)) bindGroup(found.field, [...keys, ...found.keys], inner, path);
      else if (found && counts(found.field)) bindOption(state, found, inner, path);
      else if (found) passOver(found.field, inner, isOption(found.field) ? found.field.path.join('.') : path);
      else if (entry.value.kind === 'table' && leadsToOldName(command, path))
        bindGroup(groupOf('', new Map()), keys, inner, path);
      else reportUnboundKey(state, section, inner, above, fields, keep);
    }
  }

  bindGroup(command.scope, [], top, '');
}

function bindMounted(state: BindState, top: Candidate, mount: readonly string[]): void {
  if (isTooDeep(state, mount, top)) return;
  if (state.model.open) {
    // The files of a folder are mounted one after the other, and each spells the path as the one before.
    const last = state.root.candidates.at(-1)!;
    const lower = (last.patch > 0 && pathIn(last.node, mount.join('.')) ? [last] : state.root.candidates).map(
      ({ node }) => node,
    );
    state.root.candidates.push(patchAt(top, matchKeys(mount, lower, String)));
  } else bindSection(state, state.command, true, { ...patchAt(top, [mount.join('.')]), patch: 0 });
}

/** `layer` is what its candidates name as theirs. */
export function bindTree(state: BindState, { tree, mount }: TreeLayer, layer: Layer, rank: number): void {
  const { model, command, root } = state;
  if (mount?.length) return bindMounted(state, candidateOf(tree, layer, rank), mount);
  const applying = sectionsOf(model, command);
  const depth = (section: { command: CommandModel }): number => section.command.lineage.length;
  for (const section of sectionsIn(model.root, tree).sort((a, b) => depth(a) - depth(b))) {
    const candidate = candidateOf(section.node, layer, rank, section.command.path || undefined);
    const applies = applying.includes(section.command);
    if (!model.open) bindSection(state, section.command, applies, candidate);
    else if (applies) root.candidates.push(candidate);
    else if (command.lineage.includes(section.command) && section.node.kind === 'table')
      for (const { key, value } of section.node.entries)
        state.unused.push({ path: safeKey(key), origin: originOf(within(candidate, value)) });
  }
}

/** With no schema a file may be one value. Beside keys that is a slip such as `port:80`, and one of the two is lost. */
export function warnOfLoneValues(state: BindState): void {
  const { root } = state;
  if (!root.candidates.some(({ node }) => node.kind === 'table' && node.entries.length > 0)) return;
  for (const candidate of root.candidates) {
    if (candidate.node.kind !== 'scalar' || isNull(candidate.node)) continue;
    const [says, hint] = [say('value.no-keys'), say('value.no-keys-hint')];
    report(state, { code: 'skipped-line', says, hint }, candidate);
  }
}
