// The arguments of a call as a source. They come from a model, so they are checked before the resolver sees them: it
// takes a key in many spellings, and here only the keys of the tool's schema pass.
import { provide } from '../../../sources/contract/provider.js';
import type { Fault, Source, TreeLayer } from '../../../sources/contract/source.js';
import { isPlainObject, treeOf } from '../../../sources/contract/tree.js';
import { say as saySource } from '../../../sources/text/messages.js';
import { nearest } from '../../../sources/text/nearest.js';
import type { Phrase } from '../../../sources/text/phrase.js';
import { safeKey } from '../../../sources/text/spelling.js';
import type { Plan } from '../../load/plan.js';
import { say } from '../../messages/cli.js';
import type { Shape } from '../../schema/option-type.js';
import { ANY, isGroup } from '../../schema/types/structures.js';
import { isContainer } from '../../secrets/mask.js';
import { looksSecret } from '../../secrets/names.js';

/** They count as flags do: an unknown one is refused, and a bad one has the exit code of bad input. */
const ARGUMENTS = { kind: 'flag', name: 'arguments' } as const;

/** Whether a call may set it. The file of a group could set that group's secrets. */
export const isSettable = ({ type, settings }: Shape): boolean =>
  !settings.hidden && !settings.secret && !settings.groupFile && (!('item' in type) || isSettable(type.item));

const holdsClosed = (shape: Shape): boolean =>
  !isSettable(shape) ||
  ('item' in shape.type && holdsClosed(shape.type.item)) ||
  ('fields' in shape.type && [...shape.type.fields.values()].some(holdsClosed));

function faultAt(path: readonly string[], code: Fault['code'], id: Parameters<typeof say>[0], hint?: Phrase): Fault {
  const text = path.map(safeKey).join('.');
  return { code, says: say(id, { path: text }), hint, path: text, origin: ARGUMENTS };
}

/** The shape of what lies under `key`, if a call may set it. */
function shapeUnder(shape: Shape, key: string): Shape | undefined {
  const { type } = shape;
  if ('item' in type) return type.item;
  if ('fields' in type) return [...type.fields.values()].find((field) => field.key === key && isSettable(field));
  // With no schema, a secret is known by its name.
  if (shape === ANY && (looksSecret(key) || looksSecret(key.replace(/[^\p{L}\p{N}]/gu, '')))) return undefined;
  return shape;
}

function faultsIn(value: unknown, shape: Shape, path: readonly string[]): Fault[] {
  const { type } = shape;
  // Reading the request has rounded such a number already.
  if (Number.isInteger(value) && !Number.isSafeInteger(value) && ['bigint', 'string'].includes(type.name)) {
    return [faultAt(path, 'bad-argument', 'mcp.rounded')];
  }
  // The resolver would read keys out of a text, and a null would clear what lies beneath.
  if (!isContainer(value)) return holdsClosed(shape) ? [faultAt(path, 'bad-argument', 'mcp.structure')] : [];
  return Object.entries(value).flatMap(([key, member]) => {
    const inner = shapeUnder(shape, key);
    if (inner) return faultsIn(member, inner, [...path, key]);
    const known = 'fields' in type ? [...type.fields.values()].filter(isSettable).map((field) => field.key) : [];
    const name = nearest(key, known);
    const hint = name === undefined ? undefined : saySource('source.did-you-mean', { name });
    return faultAt([...path, key], 'unknown-flag', 'mcp.unknown', hint);
  });
}

/** Models often send `null` for an argument that they mean to leave out. To a nullable one it is a value. */
function withoutNulls(value: unknown, shape: Shape, isTop = false): unknown {
  if (!isPlainObject(value) || !(isTop || isGroup(shape))) return value;
  const given = Object.entries(value).filter(
    ([key, member]) => member !== null || shapeUnder(shape, key)?.settings.nullable,
  );
  return Object.fromEntries(given.map(([key, member]) => [key, withoutNulls(member, shapeUnder(shape, key) ?? ANY)]));
}

export function argumentsSource({ model, command }: Plan, given: object): Source {
  return provide({
    ...ARGUMENTS,
    read() {
      const shape = model.open ? ANY : command.scope;
      const data = withoutNulls(given, shape, true) as object;
      const faults = faultsIn(data, shape, []);
      // Each key is mounted, so that none is taken for the section of a command.
      const layers = Object.entries(faults.length > 0 ? {} : data).map(([key, value]): TreeLayer => ({
        ...ARGUMENTS,
        form: 'tree',
        mount: [key],
        tree: treeOf(value),
        literal: true,
      }));
      return { layers, faults, lookups: [{ ...ARGUMENTS, found: true }] };
    },
  });
}
