// The file that keeps a remote's last good content. Every release must go on reading each version once written.
import { builtin } from '../contract/host.js';
import { isPlainObject } from '../contract/tree.js';
import { errorCode } from '../file/content.js';
import { replaceFile } from '../file/replace-file.js';
import type { Phrase } from '../text/phrase.js';
import { say } from './messages.js';

const FORMAT = 'varve-cache';
const VERSION = 1;

export interface CacheFile {
  /** As the program gave it. */
  readonly name: string;
  readonly path: string;
  readonly addresses: readonly string[];
}

export interface Saved<Content> {
  /** In ISO 8601. */
  readonly savedAt: string;
  readonly content: Content;
}

const digest = (data: unknown): string =>
  builtin('crypto').createHash('sha256').update(JSON.stringify(data)).digest('hex');

/** Gives the system's error code if it fails. */
export function writeCache({ path, addresses }: CacheFile, { savedAt, content }: Saved<unknown>): string | undefined {
  try {
    // An address is kept as a digest, since the query of a URL may hold a token.
    const data = { addresses: addresses.map(digest), savedAt, content };
    const text = JSON.stringify({ format: FORMAT, version: VERSION, sha256: digest(data), data });
    builtin('fs').mkdirSync(builtin('path').dirname(path), { recursive: true, mode: 0o700 });
    replaceFile(path, `${text}\n`, { mode: 0o600 });
    return undefined;
  } catch (error) {
    return errorCode(error) ?? (error as Error).name;
  }
}

/** The error code that a write would meet, as far as that shows without writing. */
export function obstacleTo({ path }: CacheFile): string | undefined {
  const fs = builtin('fs');
  const { dirname } = builtin('path');
  try {
    if (fs.statSync(path, { throwIfNoEntry: false })?.isDirectory()) return 'EISDIR';
    let place = fs.existsSync(path) ? dirname(fs.realpathSync(path)) : path;
    while (!fs.existsSync(place) && place !== dirname(place)) place = dirname(place);
    if (!fs.statSync(place).isDirectory()) return 'ENOTDIR';
    fs.accessSync(place, fs.constants.W_OK);
    return undefined;
  } catch (error) {
    return errorCode(error);
  }
}

/** What was saved, or why it is of no use. */
export function readCache<Content>({ name: cache, path, addresses }: CacheFile): Saved<Content> | Phrase {
  const fs = builtin('fs');
  const damaged = say('remote.cache-damaged', { cache });
  let file: unknown;
  try {
    file = fs.statSync(path).isFile() && JSON.parse(fs.readFileSync(path, 'utf8'));
  } catch (error) {
    const code = errorCode(error);
    if (!code) return damaged;
    return say(code === 'ENOENT' ? 'remote.cache-missing' : 'remote.cache-unreadable', { cache, code });
  }
  if (!isPlainObject(file) || file.format !== FORMAT) return damaged;
  const { version, sha256, data } = file;
  if (typeof version === 'number' && version > VERSION) return say('remote.cache-newer', { cache, version });
  if (version !== VERSION || !isPlainObject(data) || sha256 !== digest(data)) return damaged;
  const saved = data as unknown as Saved<Content> & Pick<CacheFile, 'addresses'>;
  const isOwn = addresses.some((address) => saved.addresses.includes(digest(address)));
  return isOwn ? saved : say('remote.cache-foreign', { cache });
}
