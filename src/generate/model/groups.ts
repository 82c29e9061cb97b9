// The groups of a command, and the rules that it has with theirs.
import type { CommandModel } from '../../schema/model.js';
import type { Shape } from '../../schema/option-type.js';
import type { Rule } from '../../schema/rules.js';
import { isGroup } from '../../schema/types/structures.js';

/** `shape`, if it is a group, and each group in it, parents first. */
export function groupsIn(shape: Shape, keys: readonly string[] = []): { keys: readonly string[]; group: Shape }[] {
  if (!isGroup(shape)) return [];
  const below = [...shape.type.fields.values()].flatMap((field) => groupsIn(field, [...keys, field.key]));
  return [{ keys, group: shape }, ...below];
}

/** Every rule that holds while `command` runs, with full paths. */
export const rulesUnder = (command: CommandModel): Rule[] => [
  ...command.lineage.flatMap(({ definition }) => definition.rules ?? []),
  ...groupsIn(command.scope).flatMap(({ keys, group }) =>
    (group.settings.rules ?? []).map(({ kind, paths }) => ({
      kind,
      paths: paths.map((path) => [...keys, path].join('.')),
    })),
  ),
];
