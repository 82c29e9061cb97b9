import type { Source } from '../../contract/source.js';
import type { HttpOptions } from '../options.js';
import { remoteSource } from '../remote-source.js';
import { webUrl } from '../web-url.js';

/**
 * One YAML, JSON, TOML or INI document at a URL, which `watch` asks for again every `interval`. Unless it is given, the
 * format comes from the content type, else the extension, else the content. It needs `load` or `watch`, not `loadSync`.
 */
export function http(url: string | URL, options: HttpOptions = {}): Source {
  const parsed = webUrl(url);
  // The name leaves out the query as well as the password, since signed URLs carry their token there.
  const name = parsed ? parsed.origin + parsed.pathname : 'http()';
  return remoteSource(name, options, async () => (await import('./polling.js')).polling(parsed, options));
}
