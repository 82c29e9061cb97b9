// The sources that read from disk, as users get them: each follows its files also when it is observed outside a `watch`.
// That needs the file watcher, which stays out of an app that only loads because nothing else imports this file.
import { hasFileSystem } from './contract/host.js';
import { rxjs } from './contract/late.js';
import type { FileWatcher, Source } from './contract/source.js';
import { dotenv as dotenvFiles } from './env/dotenv.js';
import { env as variables } from './env/env.js';
import { directory as filesIn, type DirectoryOptions } from './file/directory.js';
import { file as oneFile, type FileOptions } from './file/file.js';
import { secrets as secretsIn } from './file/secrets.js';

/** Gives the first reading at once, and opens a watcher of its own for each subscriber. */
const OWN_WATCHER: FileWatcher = {
  follow: (read) =>
    new rxjs.Observable((subscriber) => {
      const first = read();
      subscriber.next(first);
      if (!hasFileSystem() || !first.lookups.some(({ paths }) => paths)) return subscriber.complete();
      import('./watch/follow-alone.js')
        .then(({ followAlone }) => subscriber.closed || followAlone(read, first).subscribe(subscriber))
        .catch((error: unknown) => subscriber.error(error));
    }),
};

const standalone = (source: Source): Source => ({
  ...source,
  observe: (context) => source.observe({ ...context, watcher: context?.watcher ?? OWN_WATCHER }),
});

/** One config file, with those that it `$extends`. `-` is standard input. */
export const file = (path: string, options?: FileOptions): Source => standalone(oneFile(path, options));

/** The config files in a folder, lowest first in name order. Dot files and editors' leftovers are skipped. */
export const directory = (folder: string, options?: DirectoryOptions): Source => standalone(filesIn(folder, options));

/**
 * A folder with one file for each key, as Docker, Kubernetes and systemd mount secrets. A file is named as the key
 * (`database.url`, `database_url`, `database/url`) or as its variable. The values are secret.
 */
export const secrets = (folder: string, options?: { readonly optional?: boolean }): Source =>
  standalone(secretsIn(folder, options));

/**
 * The variables of one `.env` file. With no path: those of the input `envFiles`, or else of `.env`, `.env.PROFILE`
 * and `.env.local` in `cwd`, where they exist.
 */
export const dotenv = (path?: string, options?: { readonly optional?: boolean }): Source =>
  standalone(dotenvFiles(path, options));

/** Variables, from `record` or else from the input `env`, and the files that their `NAME_FILE` forms name. */
export const env = (record?: Readonly<Record<string, string | undefined>>): Source => standalone(variables(record));
