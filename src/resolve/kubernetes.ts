// For a Service named shop, Kubernetes sets SHOP_PORT=tcp://…, SHOP_SERVICE_HOST and more in every Pod of its namespace.
import type { Fault } from '../../sources/source.js';
import { originOf, type Setting } from './setting.js';
import type { Variables } from './variables.js';
import { say } from './words.js';

export function isServiceLink(name: string, variables: Variables): boolean {
  const service = /^(.+?)_(?:SERVICE_(?:HOST|PORT\w*)|PORT(?:_\d+_\w+)?)$/.exec(name)?.[1];
  return service !== undefined && variables.definitions.has(`${service}_SERVICE_HOST`);
}

/** Whether `setting` is a variable with the kind of value that such a link has. */
export const mayBeServiceLink = ({ node, layer }: Setting): boolean =>
  layer.kind === 'env' &&
  node.kind === 'scalar' &&
  node.text.includes('://') &&
  /^(?:tcp|udp|sctp):\/\//.test(node.text);

/** The problem with such a setting, if it is a link in the place of a port. */
export function serviceLinkFault(setting: Setting, path: string, variables: Variables): Fault | undefined {
  const origin = originOf(setting);
  if (!isServiceLink(origin.name, variables)) return undefined;
  const hint = say('value.kubernetes-hint', { name: origin.name });
  return { code: 'bad-variable', says: say('value.kubernetes', { path }), hint, path, origin };
}
