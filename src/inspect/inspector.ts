import type { Live } from '../live/live.js';
import { outcomeOf } from '../load/snapshot.js';
import type { CommandName, Config } from '../schema/definition.js';
import { routesOf } from './routes.js';

/** A request handler for `node:http` and Express. */
export interface Inspector {
  (
    request: {
      readonly method?: string | undefined;
      readonly url?: string | undefined;
      readonly headers: Readonly<Record<string, string | readonly string[] | undefined>>;
    },
    response: { writeHead(status: number, headers: Record<string, string>): unknown; end(body?: string): unknown },
  ): Promise<void>;
  /** The same for servers that use the web's `Request` and `Response`. */
  fetch(request: Request): Promise<Response>;
}

/**
 * Serves a page that shows why `live` has its settings, and `/json`, `/health` and `/metrics`, under any path prefix.
 * It masks secrets and changes nothing. It has no sign-in, so mount it behind the app's own, or on loopback.
 */
export function inspector<C extends Config, Name extends CommandName<C>>(live: Live<C, Name>): Inspector {
  if (!live?.current || !outcomeOf(live.current)) throw new TypeError('`inspector` takes what `await watch()` gives');
  const answerTo = routesOf(live as unknown as Live);

  const handle = async (...[request, response]: Parameters<Inspector>): Promise<void> => {
    const { method = 'GET', url = '/' } = request;
    const { status, headers, body } = await answerTo({
      method,
      url,
      header: (name) => request.headers[name]?.toString(),
    });
    response.writeHead(status, headers);
    response.end(body);
  };

  async function fetch(request: Request): Promise<Response> {
    const { method, url } = request;
    const { body, ...init } = await answerTo({ method, url, header: (name) => request.headers.get(name) });
    return new Response(body, init);
  }

  return Object.assign(handle, { fetch });
}
