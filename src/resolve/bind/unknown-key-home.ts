// Where a key belongs that is not known where it stands: after a lost indent, or under the wrong table of a TOML file.
import { foldKey } from '../../../sources/text/spelling.js';
import type { Shape } from '../../schema/option-type.js';

/** The keys that lead to a setting. Nothing stands for any item or entry. */
type Route = readonly (string | undefined)[];

const indexes = new WeakMap<Shape, Map<string, Route[]>>();

/** The routes to all settings of `scope`, by their last key, folded. */
function indexOf(scope: Shape): Map<string, Route[]> {
  const index = new Map<string, Route[]>();
  (function add({ type }: Shape, above: Route): void {
    if ('item' in type) add(type.item, [...above, undefined]);
    if (!('fields' in type)) return;
    for (const [folded, field] of type.fields) {
      if (field.settings.hidden) continue;
      if (!index.has(folded)) index.set(folded, []);
      index.get(folded)!.push([...above, field.key]);
      add(field, [...above, field.key]);
    }
  })(scope, []);
  indexes.set(scope, index);
  return index;
}

/** The paths that `key`, which stands under `above`, may be meant to have: in a group above, or one below or beside. */
export function homesOf(scope: Shape, above: readonly string[], key: string): string[][] {
  const routes = (indexes.get(scope) ?? indexOf(scope)).get(foldKey(key)) ?? [];
  const homes = routes.flatMap((route) => {
    const leaves = (step: string | undefined, at: number): boolean =>
      at === route.length - 1 || at >= above.length || (step !== undefined && foldKey(step) !== foldKey(above[at]!));
    const shared = route.findIndex(leaves);
    const [up, down] = [above.length - shared, route.length - 1 - shared];
    const path = route.map((step, at) => step ?? (at < shared ? above[at] : undefined));
    const isNear = down === 0 ? up > 0 : down === 1 && up <= 1;
    return isNear && !path.includes(undefined) ? [{ path: path as string[], distance: up + down }] : [];
  });
  const least = homes.reduce((so, { distance }) => Math.min(so, distance), Infinity);
  return homes.filter(({ distance }) => distance === least).map(({ path }) => path);
}
