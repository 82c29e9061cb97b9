// The file that keeps a remote's last good content. Every release must go on reading each version once written.
import type { FileSystem } from '../contract/file-system.js';
import { builtin } from '../contract/host.js';
import { DEFAULT_LIMITS } from '../contract/limits.js';
import { isPlainObject } from '../contract/tree.js';
import { errorCode } from '../file/content.js';
import type { Phrase } from '../text/phrase.js';
import { say } from './messages.js';

const FORMAT = 'varve-cache';
const VERSION = 1;
/** A cache is larger than the document in it, which met the limits when it came. */
const ANY_SIZE = { ...DEFAULT_LIMITS, fileSize: Infinity };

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

const sha256Of = (json: string): string => builtin('crypto').createHash('sha256').update(json).digest('hex');

const digest = (data: unknown): string => sha256Of(JSON.stringify(data));

export function cacheText({ addresses }: CacheFile, { savedAt, content }: Saved<unknown>): string {
  // An address is kept as a digest, since the query of a URL may hold a token.
  const data = JSON.stringify({ addresses: addresses.map(digest), savedAt, content });
  return `{"format":"${FORMAT}","version":${VERSION},"sha256":"${sha256Of(data)}","data":${data}}\n`;
}

/** What was saved, or why it is of no use. */
export function readCache<Content>(
  { name: cache, path, addresses }: CacheFile,
  fs: FileSystem,
): Saved<Content> | Phrase {
  const damaged = say('remote.cache-damaged', { cache });
  let file: unknown;
  try {
    const info = fs.stat(path);
    if (info?.isFolder || info?.isStream) return damaged;
    file = JSON.parse(new TextDecoder().decode(fs.read(path, { limits: ANY_SIZE, pipes: new Map() })));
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
