// Text in, plain data out, with no definition and no disk.
import { processEnv, variableIn } from '../../sources/contract/host.js';
import { limitsOf, type Limits } from '../../sources/contract/limits.js';
import type { Fault, Layer, Problem } from '../../sources/contract/source.js';
import { setOwn } from '../../sources/contract/tree.js';
import type { Format } from '../../sources/formats/format.js';
import { profilesIn } from '../../sources/contract/profiles.js';
import { forProfiles, readDocuments } from '../../sources/formats/read.js';
import type { ExpandOptions } from '../expand/evaluate.js';
import { configError, problemOf } from '../report/problems.js';
import { resolve } from '../resolve/resolve.js';
import { isBlank } from '../resolve/state/candidate.js';
import { compile } from '../schema/compile.js';
import { isContainer } from '../secrets/mask.js';

/** Variables by name: a record, or a function that looks one up. */
export type Variables = Readonly<Record<string, string | undefined>> | ((name: string) => string | undefined);

export interface ParseOptions {
  /** Default: from the content. */
  readonly format?: Format;
  /** What placeholders see. Default: the process's environment. */
  readonly env?: Variables;
  /** `false` leaves all placeholders as they are. */
  readonly expand?: boolean | ExpandOptions;
  /** Makes problems of the warnings about the text and its placeholders, or with `'all'` of every one. */
  readonly strict?: boolean | 'all';
  /** The active profiles, for the YAML documents that belong to one. `parseAll` gives every document. */
  readonly profile?: string | readonly string[];
  readonly limits?: Partial<Limits>;
  /** Is given each warning. Without it they are dropped. */
  readonly onWarning?: (warning: Problem) => void;
}

const ORIGIN = { kind: 'file', name: 'input' } as const;

function thawed(value: unknown): unknown {
  if (!isContainer(value)) return value;
  const copy = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
  for (const [key, member] of Object.entries(value)) setOwn(copy, key, thawed(member));
  return copy;
}

/** Resolves each stack of layers alone, and throws every problem of them all at once. */
function resolveEach(
  stacks: readonly (readonly Layer[])[],
  faults: readonly Fault[],
  options: ParseOptions,
): unknown[] {
  const { env = processEnv(), expand, strict } = options;
  const model = compile({ name: ORIGIN.name, envPrefix: false });
  function environment(name: string): string | undefined {
    const value = typeof env === 'function' ? env(name) : variableIn(env, name);
    return value === undefined || value === null ? undefined : String(value);
  }
  const request = {
    model,
    command: model.root,
    environment,
    expand,
    strict,
    limits: limitsOf(options.limits),
  };
  const ofText = resolve({ ...request, layers: [], faults });
  const results = stacks.map((layers) => resolve({ ...request, layers }));
  const problems = [ofText, ...results].flatMap((resolution) => resolution.problems);
  if (problems.length > 0) throw configError(problems);
  for (const fault of [ofText, ...results].flatMap((resolution) => resolution.warnings))
    options.onWarning?.(problemOf(fault));
  return results.map(({ root }) => thawed(root.value));
}

function layersOf(
  input: string | Uint8Array,
  { format, limits }: ParseOptions,
  profiles?: readonly string[],
): { layers: Layer[]; faults: readonly Fault[] } {
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) throw new TypeError('Expected text or bytes to parse');
  const documents = readDocuments(input, format, { origin: ORIGIN, limits: limitsOf(limits) });
  const { source } = documents;
  const { trees, faults } = profiles ? forProfiles(documents, profiles, ORIGIN) : documents;
  return { layers: trees.map((tree) => ({ ...ORIGIN, form: 'tree', tree, source })), faults };
}

/** Reads YAML, JSON, TOML or INI into plain data, with placeholders expanded. Several YAML documents are merged. */
export function parse(input: string | Uint8Array, options: ParseOptions = {}): unknown {
  const { layers, faults } = layersOf(input, options, profilesIn(options.profile));
  return resolveEach([layers], faults, options)[0];
}

/** As `parse`, with one item for each YAML document. */
export function parseAll(input: string | Uint8Array, options: ParseOptions = {}): unknown[] {
  const { layers, faults } = layersOf(input, options);
  const documents = resolveEach(
    layers.map((layer) => [layer]),
    faults,
    options,
  );
  return layers.map((layer, index) => (layer.form === 'tree' && isBlank(layer.tree) ? null : documents[index]));
}

/** Expands the placeholders of one text. `variables` is the process's environment if left out. */
export function expand(
  text: string,
  variables?: Variables,
  options: Pick<ExpandOptions, 'bare' | 'required'> = {},
): string {
  const tree = { kind: 'scalar', text, value: text, at: -1, end: -1 } as const;
  return resolveEach([[{ ...ORIGIN, form: 'tree', tree }]], [], { env: variables, expand: options })[0] as string;
}
