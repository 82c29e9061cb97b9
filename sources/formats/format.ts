// The contract of a format: text in, trees with positions out.
import type { Limits } from '../contract/limits.js';
import type { SourceText } from '../contract/position.js';
import type { Fault, Origin, Variable } from '../contract/source.js';
import type { Tree } from '../contract/tree.js';

/** A file format that varve reads. `json` allows comments and trailing commas, and `properties` is Java's. */
export type Format = 'yaml' | 'json' | 'toml' | 'ini' | 'json5' | 'properties' | 'npmrc' | 'editorconfig';

export interface ReadOptions {
  /** What faults give as their origin, to which line and column are added. */
  readonly origin: Pick<Origin, 'kind' | 'name'>;
  readonly limits: Limits;
  /** @internal A repeated key of YAML is a warning and the last one wins, as Helm has it. */
  readonly takesRepeats?: boolean;
}

export interface Documents {
  readonly format: Format;
  readonly source: SourceText;
  /** One tree for each document. None for a file with no content, or one that does not parse. */
  readonly trees: readonly Tree[];
  readonly faults: readonly Fault[];
}

export interface DotenvFile {
  readonly source: SourceText;
  /** In the order written, repeats included. A single-quoted value is `literal`. */
  readonly variables: readonly Variable[];
  readonly faults: readonly Fault[];
}
