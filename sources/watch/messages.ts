import { phrases } from '../text/phrase.js';

/** The English messages of the file watcher. */
export const messages = {
  'watch.polling': 'files cannot be watched ({cause}), so they are checked every {interval} ms',
  'watch.polling-hint': 'Raise the limits on file watches (fs.inotify on Linux), or set `poll`.',
} as const;

export const say = phrases(messages);
