// Surveys the files around each read. A source with thousands of files asks for their versions and reads only those that
// changed, so these files are not surveyed either while events vouch for them.
import type { Lookup, Reading } from '../contract/source.js';
import { resurvey, survey, type Survey } from './survey.js';

export interface Surveyor {
  /** The disk as it was at the last read. */
  known: Survey;
  /** The known paths as they are now. */
  look(): Survey;
  /** Calls `readAll`, and surveys what that looked at. `before` is the survey from just before. */
  read(before: Survey, readAll: () => Reading[]): { readings: Reading[]; after: Survey };
  /** See `FileWatcher`. */
  versionOf(path: string): string | undefined;
  /** Has the next read take every byte anew. */
  forgetVersions(): void;
}

/** `isQuiet` says that no event has come for a real path, and that one would have. */
export function surveyor(isQuiet: (real: string) => boolean): Surveyor {
  /** The survey before the read that is under way. */
  let current: Survey | undefined;
  let epoch = 0;
  /** The paths whose version a source has asked for, each with the last one given. */
  const asked = new Map<string, { readonly stamp: unknown; readonly version: string }>();
  /** A source gives the very same lookup for a file that it has not read again. */
  const seen = new WeakSet<Lookup>();

  function surveyAfter(before: Survey, readings: readonly Reading[]): Survey {
    const [paths, wereRead] = [new Set<string>(), new Set<string>()];
    for (const { lookups } of readings) {
      for (const lookup of lookups) {
        const isNew = !seen.has(lookup);
        if (isNew) seen.add(lookup);
        for (const path of lookup.paths ?? []) {
          paths.add(path);
          if (isNew) wereRead.add(path);
        }
      }
    }
    if (paths.size === before.stamps.size && [...paths].every((path) => before.stamps.has(path)))
      return resurvey(before, (path) => asked.has(path) && !wereRead.has(path));
    for (const path of asked.keys()) if (!paths.has(path)) asked.delete(path);
    return survey(paths);
  }

  const self: Surveyor = {
    known: survey([]),
    look: () => resurvey(self.known, (path, { real }) => asked.has(path) && isQuiet(real)),
    read(before, readAll) {
      current = before;
      const readings = readAll();
      current = undefined;
      const after = surveyAfter(before, readings);
      self.known = { ...after, isRecent: before.isRecent || after.isRecent };
      return { readings, after };
    },
    versionOf(path) {
      const stamp = current?.stamps.get(path);
      if (!stamp || stamp.isRecent) return undefined;
      let last = asked.get(path);
      if (last?.stamp !== stamp)
        asked.set(path, (last = { stamp, version: `${epoch} ${stamp.route} ${stamp.version}` }));
      return last.version;
    },
    forgetVersions() {
      epoch += 1;
      asked.clear();
    },
  };
  return self;
}
