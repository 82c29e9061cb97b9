// Editors truncate before they write, and rename away before they create, so an empty or missing file is usually half a save.
import type { Reading } from '../contract/source.js';
import type { Survey } from './survey.js';

/** How long to wait, in milliseconds, before a reading that can lead to a rejection at worst. */
const BEFORE_REJECTION = 100;
/** How long to wait before a reading that would take a file's values away from the program. */
const BEFORE_LOSS = 750;

export interface HalfSaves {
  /** Notes the files that have gone or come back. */
  notice(survey: Survey): void;
  /** The milliseconds for which `readings` should still be held back. */
  waitFor(readings: readonly Reading[], survey: Survey): number;
}

export function halfSaves(): HalfSaves {
  let last: Survey['stamps'] | undefined;
  const goneSince = new Map<string, number>();
  let emptySince = new Map<string, number>();

  return {
    notice({ stamps }) {
      const now = performance.now();
      const isIn = (some: typeof last, path: string): boolean => some?.get(path)?.version !== undefined;
      stamps.forEach(({ version }, path) => version === undefined && isIn(last, path) && goneSince.set(path, now));
      for (const [path, since] of goneSince)
        if (isIn(stamps, path) || now - since > BEFORE_LOSS) goneSince.delete(path);
      last = stamps;
    },
    waitFor(readings, { stamps }) {
      const now = performance.now();
      const empty = readings.flatMap(({ lookups }) => lookups.filter(({ empty, paths }) => empty && paths));
      // By version, since a file that is found empty at each of many saves has not been empty for long.
      const versions = empty.map(({ paths }) => paths!.map((path) => stamps.get(path)?.version).join());
      emptySince = new Map(versions.map((version) => [version, emptySince.get(version) ?? now]));
      const fails = readings.some(({ faults }) => faults.some(({ code }) => code === 'unreadable'));
      const ends = [
        ...Array.from(emptySince.values(), (since) => since + BEFORE_REJECTION),
        ...Array.from(goneSince.values(), (since) => since + (fails ? BEFORE_REJECTION : BEFORE_LOSS)),
      ];
      return ends.reduce((longest, end) => Math.max(longest, end - now), 0);
    },
  };
}
