// What is a secret on either side of a diff is masked on both.
import { foldKey } from '../../sources/text/spelling.js';
import { MASK } from '../../sources/text/url-password.js';
import type { Change } from '../live/index.js';
import { keysOf } from '../report/path.js';
import { holdsSecret } from '../resolve/state/secret-flow.js';
import { secretsOf } from '../resolve/state/secret-texts.js';
import { asList } from '../schema/model.js';
import type { Shape } from '../schema/option-type.js';
import { isContainer, mapMembers, maskOf, mayBeSecret } from '../secrets/mask.js';
import { redactor } from '../secrets/redact.js';
import type { Run } from './runs.js';

/** The shape of a part, which a field also has under its old name. */
function partOf({ type }: Shape, key: string): Shape | undefined {
  if (!('fields' in type)) return 'item' in type ? type.item : undefined;
  const wasSoNamed = ({ settings }: Shape): boolean =>
    asList(settings.renamedFrom).some((old) => foldKey(old.split('.').at(-1)!) === foldKey(key));
  return type.fields.get(foldKey(key)) ?? [...type.fields.values()].find(wasSoNamed);
}

/** `shown`, which lies at `keys`, with all masked that `shape` declares secret, whether or not varve has a value there. */
export function maskedByShape(shown: unknown, shape: Shape | undefined, keys: readonly string[] = []): unknown {
  if (!shape || shown === null || shown === undefined || !holdsSecret(shape)) return shown;
  if (shape.settings.secret) return maskOf(shown);
  if (keys.length > 0) return maskedByShape(shown, partOf(shape, keys[0]!), keys.slice(1));
  if (!isContainer(shown)) return maskOf(shown);
  return mapMembers(shown, (member, key) => maskedByShape(member, partOf(shape, key)));
}

/** Gives what masks a change: where any of `runs` declares a secret, by its name or an old one, and by its secrets' texts. */
export function maskerOf(runs: readonly Run[]): (change: Change) => Change {
  const commands = [...new Set(runs.map(({ outcome }) => outcome.plan.command))];
  const places = commands.flatMap(({ scope, lineage }): [string[], Shape][] => [
    [[], scope],
    ...lineage
      .flatMap(({ options }) => options)
      .flatMap((option) =>
        asList(option.settings.renamedFrom).map((old): [string[], Shape] => [old.split('.'), option]),
      ),
  ]);
  const declared = places.filter(([, shape]) => holdsSecret(shape));
  const texts = new Set(runs.flatMap(({ outcome }) => [...secretsOf(outcome.resolution)]));
  const redact = redactor(texts);

  function maskedByText(shown: unknown): unknown {
    if (isContainer(shown)) return mapMembers(shown, maskedByText);
    if (!mayBeSecret(shown)) return shown;
    const text = String(shown);
    return redact(text) === text ? shown : typeof shown === 'string' ? redact(text) : MASK;
  }
  return ({ path, from, to }) => {
    const keys = keysOf(path);
    const masked = (shown: unknown): unknown =>
      declared
        .filter(([start]) => start.every((key, at) => foldKey(key) === foldKey(keys[at] ?? '')))
        .reduce((value, [start, shape]) => maskedByShape(value, shape, keys.slice(start.length)), maskedByText(shown));
    return { path, from: masked(from), to: masked(to) };
  };
}
