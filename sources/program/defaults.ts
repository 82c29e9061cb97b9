import { provide } from '../contract/provider.js';
import type { DefaultsLayer, Source } from '../contract/source.js';

export const DEFAULTS_LAYER: DefaultsLayer = { form: 'defaults', kind: 'default', name: 'default' };

/** The defaults of the definition. A stack that leaves this out has them at its bottom. */
export function defaults(): Source {
  const { kind, name } = DEFAULTS_LAYER;
  const lookups = [{ kind, name: 'defaults', found: true }];
  return provide({ kind, name, read: () => ({ layers: [DEFAULTS_LAYER], faults: [], lookups }) });
}
