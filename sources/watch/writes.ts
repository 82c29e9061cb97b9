// Holds back a file that is being written in place and looks cut. One that came by a rename is whole.
import type { Lookup, Reading } from '../contract/source.js';
import type { Hint } from './folder-events.js';
import { contentsOf, looksCut, type Content } from './looks-cut.js';
import type { Stamp, Survey } from './survey.js';

/** For how many milliseconds a file that looks cut must have stood still to count as meant. */
const STANDSTILL = 1000;

export interface Writes {
  /** Notes the files that have changed since the last survey. */
  notice(survey: Survey): void;
  /** The milliseconds for which `readings` should still be held back. */
  waitFor(readings: readonly Reading[]): number;
  /** The changes so far have been handed on. */
  forget(): void;
  /** The program now runs on `reading`. */
  use(reading: Reading): void;
}

/** `eventAt` gives the last event for a real path, if one was heard. */
export function writes(eventAt: (real: string) => Hint | undefined): Writes {
  let stamps: Survey['stamps'] = new Map();
  const changes = new Map<string, { readonly old?: Stamp; readonly since: number }>();
  /** By path, since a reload puts new followers in the place of the old. */
  let inUse: Map<string, Content> | undefined;

  function isInPlace({ real, route, inode, changedAt = 0, isWritten = false }: Stamp, old: Stamp | undefined): boolean {
    const event = eventAt(real);
    if (event === 'written') return true;
    if (old && old.route !== route) return false;
    if (old?.inode === inode) return true;
    if (event) return false;
    // Another file has come, with no event to say how.
    return (old && old.inode === undefined) || (isWritten && Date.now() - changedAt < STANDSTILL);
  }

  return {
    notice(survey) {
      for (const [path, { version }] of survey.stamps) {
        const old = stamps.get(path);
        if (version !== old?.version) changes.set(path, { old, since: performance.now() });
      }
      stamps = survey.stamps;
    },
    waitFor(readings) {
      const written = [...changes].filter(([path, { old }]) => stamps.has(path) && isInPlace(stamps.get(path)!, old));
      if (!inUse || written.length === 0) return 0;
      const hasChanged = ({ paths = [] }: Lookup): boolean => paths.some((path) => changes.has(path));
      const contents = new Map(readings.flatMap((reading) => [...contentsOf(reading, hasChanged)]));
      const cut = written.filter(([path]) => contents.has(path) && looksCut(contents.get(path)!, inUse!.get(path)));
      return cut.reduce((longest, [, { since }]) => Math.max(longest, since + STANDSTILL - performance.now()), 0);
    },
    forget: () => changes.clear(),
    use(reading) {
      inUse ??= new Map();
      const isNew = ({ extent, paths = [] }: Lookup): boolean =>
        paths.some((path) => inUse!.get(path)?.extent !== extent);
      for (const [path, content] of contentsOf(reading, isNew)) inUse.set(path, content);
      const isGone = (path: string): boolean => !stamps.get(path)?.isFile && !changes.has(path);
      if (stamps.size > 0) for (const path of inUse.keys()) if (isGone(path)) inUse.delete(path);
    },
  };
}
