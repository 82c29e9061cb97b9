// Which option or group a key of a file names.
import { foldKey } from '../../../sources/text/spelling.js';
import { flatKey } from '../../schema/claim-names.js';
import { claimOn, type CommandModel } from '../../schema/model.js';
import type { Field, ObjectType, Shape } from '../../schema/option-type.js';
import { isGroup } from '../../schema/types/structures.js';

export interface Located {
  readonly field: Field;
  /** The declared keys that lead to it, from where the search began. */
  readonly keys: readonly string[];
  /** The keys that go on into the option's value. */
  readonly below: readonly string[];
  readonly old?: boolean;
}

/**
 * The field that `key` names among `fields`. A dotted key may go through groups, and on into a list or map. An index
 * may be in brackets, as properties files have it.
 */
export function locate(fields: ObjectType['fields'], key: string): Located | undefined {
  const field = fields.get(foldKey(key));
  if (field) return { field, keys: [field.key], below: [] };
  const dot = key.search(/\.|\[\d+\]/);
  const outer = dot < 0 ? undefined : fields.get(foldKey(key.slice(0, dot)));
  if (!outer || outer.type.form === 'scalar') return undefined;
  const rest = key.slice(dot).replace(/^\.|^\[(\d+)\]/, '$1');
  if (isGroup(outer)) {
    const inner = locate(outer.type.fields, rest);
    return inner && { ...inner, keys: [outer.key, ...inner.keys] };
  }
  const keepsDots = outer.type.form === 'map' && outer.type.item.type.form === 'scalar';
  return { field: outer, keys: [outer.key], below: keepsDots ? [rest] : rest.replace(/\[(\d+)\]/g, '.$1').split('.') };
}

/** The option that a whole path names by its flag, an alias or an old name. */
export function locateFlat(command: CommandModel, path: string): Located | undefined {
  const claim = claimOn(command, 'keys', flatKey(path));
  return claim && { field: claim.option, keys: claim.option.path, below: [], old: claim.old };
}

/** Whether the last of `keys` is a field that `shape` declares, and not the key of a map. */
function declares({ type }: Shape, [key, ...below]: readonly string[]): boolean {
  if (key === undefined) return true;
  const inner = 'fields' in type ? type.fields.get(foldKey(key)) : 'item' in type && below.length > 0 && type.item;
  return !!inner && declares(inner, below);
}

/** Whether a dotted key is a declared one, at the top level or in a section on the way to `command`. */
export function isDeclaredKey(command: CommandModel, key: string): boolean {
  const keys = key.split('.');
  return command.lineage.some(({ path }, depth) => {
    if (foldKey(keys.slice(0, depth).join(' ')) !== foldKey(path)) return false;
    const inner = keys.slice(depth).join('.');
    const found = locate(command.scope.type.fields, inner) ?? locateFlat(command, inner);
    return !!found && declares(found.field, found.below);
  });
}
