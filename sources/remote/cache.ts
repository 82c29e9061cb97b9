// When a cache is written, and when it is used.
import { attempt } from '../contract/attempt.js';
import type { Fault, FileWatcher, Origin, Reading, SourceContext } from '../contract/source.js';
import type { Phrase } from '../text/phrase.js';
import { cacheText, readCache, type CacheFile } from './cache-file.js';
import { say } from './messages.js';
import type { Remote } from './remote.js';
import type { RemoteError } from './remote-error.js';

/** What a source remembers from one read or subscription to the next. */
export interface Memory {
  /** The error code of the last write, if that failed. */
  writeError?: string;
  /** The watches that it has given a reading. In them a new subscription is a reload, and not a start. */
  readonly started: WeakSet<FileWatcher>;
}

export interface Cache<Content> {
  /** The reading of `content`, which saves it once it has become part of a good snapshot. */
  keep(content: Content): Reading;
  /** The last good reading with a warning of its age, or why there is none. */
  recall(failure: RemoteError): Reading | Phrase;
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
  memory: Memory,
  { fs, saver }: SourceContext,
): Cache<Content> {
  /** Gives the error's code if it fails. */
  function write(content: Content): string | undefined {
    const text = attempt(() => cacheText(file, { savedAt: new Date().toISOString(), content }));
    return text === undefined ? 'EFBIG' : saver?.().save(file.path, text);
  }

  return {
    keep(content) {
      let isSaved = false;
      function onAccepted(): void {
        if (isSaved) return;
        memory.writeError = write(content);
        isSaved = memory.writeError === undefined;
      }
      const reading = { ...remote.readingOf(content), onAccepted };
      // The write comes after the snapshot and its warnings, so its failure is foreseen or is told with the next one.
      const code = saver?.().obstacleTo(file.path) ?? memory.writeError;
      if (code === undefined) return reading;
      const says = say('remote.cache-unwritable', { cache: file.name, code });
      return withFault(reading, { code: 'cache-failed', says, hint: say('remote.cache-unwritable-hint'), origin });
    },

    recall(failure) {
      const saved = readCache<Content>(file, fs);
      if (!('content' in saved)) return saved;
      const says = say('remote.stale', { cache: file.name, age: ageOf(saved.savedAt), cause: failure.says });
      return withFault(remote.readingOf(saved.content), { code: 'stale-cache', says, origin });
    },
  };
}
