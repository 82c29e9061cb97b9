// Whether readings show the disk as it was at one moment, going by the surveys from just before and just after them.
import type { Reading } from '../contract/source.js';
import { movedPaths, type Survey } from './survey.js';

/** Of a path that the readings were the first to name, it cannot be known whether it moved. */
const wasSurveyed = (before: Survey, after: Survey): boolean =>
  [...after.stamps.keys()].every((path) => before.stamps.has(path));

/** Nothing moved. */
export const isAtRest = (before: Survey, after: Survey): boolean =>
  wasSurveyed(before, after) && movedPaths(before, after).length === 0;

/**
 * The lesser test, for files that never rest: all that moved are files that were read, so none was missed between a
 * delete and a create, and no link that leads to several of them has moved, so no two versions are mixed.
 */
export function isWhole(before: Survey, after: Survey, readings: readonly Reading[]): boolean {
  const found = new Set(readings.flatMap(({ lookups }) => lookups.flatMap((one) => (one.found && one.paths) || [])));
  const wasRead = (path: string): boolean => found.has(path) && after.stamps.get(path)!.isFile;
  const isMixed = movedPaths(before, after, ['route']).length > 1;
  return wasSurveyed(before, after) && !isMixed && movedPaths(before, after).every(wasRead);
}
