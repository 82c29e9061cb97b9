// The variables that placeholders see: the environment over `.env`.
import type { Layer } from '../../../sources/contract/source.js';
import type { Scalar } from '../../../sources/contract/tree.js';
import { candidateOf, type Candidate } from './candidate.js';

/** One variable in one layer. */
export interface Definition {
  readonly name: string;
  readonly candidate: Candidate;
  /** The same name in the layer beneath, or on an earlier line. */
  readonly beneath: Definition | undefined;
  status: 'new' | 'busy' | 'failed';
}

export type VariableLookup = (name: string) => string | undefined;

export interface Variables {
  /** The highest definition of each name. */
  readonly definitions: ReadonlyMap<string, Definition>;
  /** Those that match in any letter case, by their names in capitals. */
  readonly anyCase: ReadonlyMap<string, Definition>;
  /** The name of each variable that sets an option, by its value. */
  readonly bound: Map<Scalar, string>;
  /** The environment, where no layer stands for it. It lies over all definitions. */
  readonly environment: VariableLookup | undefined;
}

export function collectVariables(layers: readonly Layer[], environment: VariableLookup | undefined): Variables {
  const definitions = new Map<string, Definition>();
  const anyCase = new Map<string, Definition>();
  layers.forEach((layer, rank) => {
    if (layer.form !== 'variables') return;
    for (const { name, value } of layer.variables) {
      definitions.set(name, {
        name,
        candidate: candidateOf(value, layer, rank),
        beneath: definitions.get(name),
        status: 'new',
      });
      if (layer.ignoresCase) anyCase.set(name.toUpperCase(), definitions.get(name)!);
    }
  });
  const hasLayer = layers.some(({ kind }) => kind === 'env');
  return { definitions, anyCase, bound: new Map(), environment: hasLayer ? undefined : environment };
}

/** The highest definition of a name. */
export function definitionNamed({ definitions, anyCase }: Variables, name: string): Definition | undefined {
  const exact = definitions.get(name);
  const other = anyCase.size > 0 ? anyCase.get(name.toUpperCase()) : undefined;
  return other && other.candidate.rank > (exact?.candidate.rank ?? -1) ? other : exact;
}
