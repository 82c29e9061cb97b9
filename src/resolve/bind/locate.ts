// Which option or group a key of a file names.
import { foldKey } from '../../../sources/text/spelling.js';
import { flatKey } from '../../schema/claim-names.js';
import { claimOn, type CommandModel } from '../../schema/model.js';
import type { Field, ObjectType } from '../../schema/option-type.js';
import { isGroup } from '../../schema/types/structures.js';

export interface Located {
  readonly field: Field;
  /** The keys that go on into the option's value. */
  readonly below: readonly string[];
  readonly old?: boolean;
}

/** The field that `key` names among `fields`. A dotted key may go through groups, and on into a list or map. */
export function locate(fields: ObjectType['fields'], key: string): Located | undefined {
  const field = fields.get(foldKey(key));
  if (field) return { field, below: [] };
  const dot = key.indexOf('.');
  const outer = dot < 0 ? undefined : fields.get(foldKey(key.slice(0, dot)));
  if (!outer || outer.type.form === 'scalar') return undefined;
  const rest = key.slice(dot + 1);
  if (isGroup(outer)) return locate(outer.type.fields, rest);
  const keepsDots = outer.type.form === 'map' && outer.type.item.type.form === 'scalar';
  return { field: outer, below: keepsDots ? [rest] : rest.split('.') };
}

/** The option that a whole path names by its flag, an alias or an old name. */
export function locateFlat(command: CommandModel, path: string): Located | undefined {
  const claim = claimOn(command, 'keys', flatKey(path));
  return claim && { field: claim.option, below: [], old: claim.old };
}
