// For a Service named shop, Kubernetes sets SHOP_PORT=tcp://…, SHOP_SERVICE_HOST and more in every Pod of its namespace.
import type { Fault } from '../../../sources/contract/source.js';
import { say } from '../../messages/load.js';
import { originOf, type Candidate } from '../state/candidate.js';
import type { Variables } from '../state/variables.js';

export function isServiceLink(name: string, variables: Variables): boolean {
  const service = /^(.+?)_(?:SERVICE_(?:HOST|PORT\w*)|PORT(?:_\d+_\w+)?)$/.exec(name)?.[1];
  return service !== undefined && variables.definitions.has(`${service}_SERVICE_HOST`);
}

/** Whether `candidate` is a variable with the kind of value that such a link has. */
export const mayBeServiceLink = ({ node, layer }: Candidate): boolean =>
  layer.kind === 'env' &&
  node.kind === 'scalar' &&
  node.text.includes('://') &&
  /^(?:tcp|udp|sctp):\/\//.test(node.text);

/** The problem with such a candidate, if it is a link in the place of a port. */
export function serviceLinkFault(candidate: Candidate, path: string, variables: Variables): Fault | undefined {
  const origin = originOf(candidate);
  if (!isServiceLink(origin.name, variables)) return undefined;
  const hint = say('value.kubernetes-hint', { name: origin.name });
  return { code: 'bad-variable', says: say('value.kubernetes', { path }), hint, path, origin };
}
