// When a cache is written, and when it is used.
import type { Phrase } from '../phrase.js';
import type { Fault, Origin, Reading } from '../source.js';
import { obstacleTo, readCache, writeCache, type CacheFile, type Saved } from './cache-file.js';
import type { Failure } from './failure.js';
import type { Remote } from './remote.js';
import { say } from './words.js';

/**
 * For each path, the content whose write failed last, and the error's code. It outlives a subscription, so that a
 * reload during an outage does not go back to an older file.
 */
export type Unsaved<Content> = Map<string, Saved<Content> & { readonly code: string }>;

export interface Cache<Content> {
  /** The reading of `content`, which saves it once it has become part of a good snapshot. */
  keep(content: Content): Reading;
  /** The last good reading with a warning of its age, or why there is none. */
  recall(failure: Failure): Reading | Phrase;
}

const UNITS = [
  ['remote.days', 86_400],
  ['remote.hours', 3600],
  ['remote.minutes', 60],
] as const;

function ageOf(time: string): Phrase {
  const seconds = Math.max(0, (Date.now() - Date.parse(time)) / 1000);
  const [unit, length] = UNITS.find(([, length]) => seconds >= 2 * length) ?? ['remote.seconds', 1];
  return say(unit, { count: Math.floor(seconds / length) });
}

const withFault = (reading: Reading, fault: Fault): Reading => ({ ...reading, faults: [...reading.faults, fault] });

export function cacheOf<Content>(
  file: CacheFile,
  remote: Remote<Content>,
  origin: Origin,
  unsaved: Unsaved<Content>,
): Cache<Content> {
  return {
    keep(content) {
      let isSaved = false;
      function onAccepted(): void {
        if (isSaved) return;
        const saved = { savedAt: new Date().toISOString(), content };
        const code = writeCache(file, saved);
        isSaved = code === undefined;
        if (code === undefined) unsaved.delete(file.path);
        else unsaved.set(file.path, { ...saved, code });
      }
      const reading = { ...remote.readingOf(content), onAccepted };
      // The write comes after the snapshot and its warnings, so its failure is foreseen or is told with the next one.
      const code = obstacleTo(file) ?? unsaved.get(file.path)?.code;
      if (code === undefined) return reading;
      const says = say('remote.cache-unwritable', { cache: file.name, code });
      return withFault(reading, { code: 'cache-failed', says, hint: say('remote.cache-unwritable-hint'), origin });
    },

    recall(failure) {
      const saved = unsaved.get(file.path) ?? readCache<Content>(file);
      if (!('content' in saved)) return saved;
      const says = say('remote.stale', { cache: file.name, age: ageOf(saved.savedAt), cause: failure.says });
      return withFault(remote.readingOf(saved.content), { code: 'stale-cache', says, origin });
    },
  };
}
