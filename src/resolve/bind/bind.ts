// What binding keys and binding variables share.
import type { Table, Tree } from '../../../sources/contract/tree.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { say } from '../../messages/load.js';
import type { OptionModel } from '../../schema/model.js';
import type { ObjectType, Shape } from '../../schema/option-type.js';
import { isGroup } from '../../schema/types/structures.js';
import { within, type Candidate } from '../state/candidate.js';
import { report } from '../state/report.js';
import { holdsSecret, noteSecretsOf } from '../state/secret-flow.js';
import type { BindState } from '../state/state.js';

/** Gives a candidate to the slot at `to`. One under an old name lies beneath all else of its layer and section. */
export function bind(state: BindState, shape: Shape, to: readonly string[], candidate: Candidate, old = false): void {
  const all = state.root.bound!;
  const isBeneath = ({ layer, section }: Candidate): boolean =>
    layer !== candidate.layer || section !== candidate.section;
  const at = old ? all.findLastIndex((other) => isBeneath(other.candidate)) + 1 : all.length;
  all.splice(at, 0, { candidate, to, isPlain: false });
  noteSecretsOf(state, shape, candidate.node);
}

type SecretParts = readonly (readonly [Shape, Tree])[];

/** What `secretPartsOf` said of a table, so that a reload looks only at the tables that are new. */
const surveyed = new WeakMap<Table, { readonly type: ObjectType; readonly parts: SecretParts | undefined }>();

function survey({ fields }: ObjectType, table: Table): SecretParts | undefined {
  const parts: (readonly [Shape, Tree])[] = [];
  for (const { key, value } of table.entries) {
    const field = fields.get(key) ?? fields.get(foldKey(key));
    if (!field) return undefined;
    if (isGroup(field)) {
      const inner = secretPartsOf(field.type, value);
      if (!inner) return undefined;
      for (const part of inner) parts.push(part);
    } else if (holdsSecret(field)) parts.push([field, value]);
  }
  return parts;
}

/** The secret options that a plain table sets, with their values. Nothing if it is not plain. */
function secretPartsOf(type: ObjectType, node: Tree): SecretParts | undefined {
  if (node.kind !== 'table' || node.entries.length === 0) return undefined;
  let known = surveyed.get(node);
  if (known?.type !== type) surveyed.set(node, (known = { type, parts: survey(type, node) }));
  return known.parts;
}

/**
 * Binds a table as a whole if it is plain: each of its keys is a member of the group, and so on in the groups below.
 * It is taken apart when its slot is opened, which a reload spares all tables that have not changed.
 */
export function bindPlain(
  state: BindState,
  { type }: { readonly type: ObjectType },
  to: readonly string[],
  candidate: Candidate,
): boolean {
  const parts = secretPartsOf(type, candidate.node);
  if (!parts) return false;
  state.root.bound!.push({ candidate, to, isPlain: true });
  for (const [shape, node] of parts) noteSecretsOf(state, shape, node);
  return true;
}

/** What a plain table gives to the path `keys` below it. */
function candidatesAt(candidate: Candidate, [key, ...below]: readonly string[]): Candidate[] {
  if (key === undefined) return [candidate];
  const entries = (candidate.node as Table).entries.filter((entry) => foldKey(entry.key) === foldKey(key));
  return entries.flatMap((entry) => candidatesAt(within(candidate, entry.value, entry), below));
}

/** The candidates that an option has so far, lowest first. */
export const boundTo = ({ root }: BindState, { path }: OptionModel): Candidate[] =>
  root.bound!.flatMap(({ candidate, to, isPlain }) => {
    const isOnTheWay = (isPlain || to.length === path.length) && to.every((key, depth) => key === path[depth]);
    return isOnTheWay ? candidatesAt(candidate, path.slice(to.length)) : [];
  });

/** Whether a variable, flag or dotted key names more levels than the limit. If so, that is reported. */
export function isTooDeep(state: BindState, keys: readonly string[], candidate: Candidate): boolean {
  const limit = state.limits.depth;
  if (keys.length <= limit) return false;
  const says = say('key.too-deep', { limit });
  report(state, { code: 'limit', says }, candidate);
  return true;
}
