// The variables that placeholders see: the environment over `.env`.
import type { Layer } from '../../sources/source.js';
import type { Scalar } from '../../sources/tree.js';
import { settingOf, type Setting } from './setting.js';

/** One variable in one layer. */
export interface Definition {
  readonly name: string;
  readonly setting: Setting;
  /** The same name in the layer beneath, or on an earlier line. */
  readonly beneath: Definition | undefined;
  state: 'new' | 'busy' | 'failed';
}

export type VariableLookup = (name: string) => string | undefined;

export interface Variables {
  /** The highest definition of each name. */
  readonly definitions: ReadonlyMap<string, Definition>;
  /** The name of each variable that sets an option, by its value. */
  readonly bound: Map<Scalar, string>;
  /** The environment, where no layer stands for it. It lies over all definitions. */
  readonly environment: VariableLookup | undefined;
}

export function collectVariables(layers: readonly Layer[], environment: VariableLookup | undefined): Variables {
  const definitions = new Map<string, Definition>();
  layers.forEach((layer, rank) => {
    if (layer.form !== 'variables') return;
    for (const { name, value } of layer.variables) {
      definitions.set(name, {
        name,
        setting: settingOf(value, layer, rank),
        beneath: definitions.get(name),
        state: 'new',
      });
    }
  });
  const hasLayer = layers.some(({ kind }) => kind === 'env');
  return { definitions, bound: new Map(), environment: hasLayer ? undefined : environment };
}
