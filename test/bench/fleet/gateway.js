// What both sides of the fleet benchmark need.
import { once } from 'node:events';
import { request } from 'node:http';
import { base64 } from '../../../examples/fleet/cluster.js';

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Milliseconds on a clock that all threads share. */
export const now = () => Number(process.hrtime.bigint()) / 1e6;

export const rangeOf = (prefix) => ({ key: base64(`${prefix}/`), range_end: base64(`${prefix}0`) });

/** A request with a connection of its own, as the source makes them. */
export async function post(url, method, body) {
  const outgoing = request(`${url}/v3/${method}`, { method: 'POST', agent: false });
  return (await once(outgoing.end(JSON.stringify(body)), 'response'))[0];
}
