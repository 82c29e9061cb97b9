// The entries of `.env` files, which dotenv would have put into the environment.
import type { SourceContext, TreeLayer, Variable, VariablesLayer } from '../../sources/contract/source.js';
import type { Draft } from '../../sources/file/read-bytes.js';
import { variablesTable } from '../../sources/formats/dotenv.js';
import { childOf } from '../report/path.js';
import type { EnvFiles, Found } from './library.js';
import { originAt } from './read-config.js';
import { placedAt } from './trees.js';
import { addEnvironment, textScalar, UNKNOWN, unknownVariables, variableLayer } from './variables.js';

interface Entry extends Variable {
  readonly file: VariablesLayer;
}

/** The entries that win, by name. */
function entriesOf({ beneath, over }: EnvFiles, context: SourceContext): Map<string, Entry> {
  const each = (files: readonly VariablesLayer[]): Entry[] =>
    files.flatMap((file) => file.variables.map((variable) => ({ ...variable, file })));
  const isSet = (name: string): boolean =>
    childOf(context.env, name) !== undefined || unknownVariables(context).has(name);
  const unset = each(beneath).filter(({ name }) => !isSet(name));
  return new Map([...unset, ...each(over)].map((entry) => [entry.name, entry]));
}

/** `context` as it is once the files are loaded. */
export function withEntries(context: SourceContext, files: EnvFiles): SourceContext {
  const texts = Array.from(entriesOf(files, context), ([name, { value }]) => [name, value.text] as const);
  return { ...context, env: { ...context.env, ...Object.fromEntries(texts), [UNKNOWN]: unknownVariables(context) } };
}

/** Calls `read`, and gives each of its layers and faults that came from an entry the place of that entry. */
export function tracedToFiles(files: EnvFiles, context: SourceContext, draft: Draft, read: () => Found): Found {
  const entries = entriesOf(files, context);
  const entryOf = (origin?: { kind: string; name: string }): Entry | undefined =>
    origin?.kind === 'env' ? entries.get(origin.name) : undefined;

  const before = draft.faults.length;
  const found = read();
  for (const fault of draft.faults.splice(before)) {
    const entry = entryOf(fault.origin);
    draft.faults.push(entry ? { ...fault, origin: originAt(entry.file, entry.value.at) } : fault);
  }
  const layers = found.layers.map((layer) => {
    const entry = entryOf(layer);
    if (!entry) return layer;
    const { kind, name, source, folder } = entry.file;
    return { ...layer, kind, name, source, folder, tree: placedAt(layer.tree, entry.value) };
  });
  return { ...found, layers };
}

function asKeys({ variables, ...layer }: VariablesLayer): TreeLayer {
  return { ...layer, form: 'tree', tree: variablesTable(variables) };
}

/** For a program that had only dotenv. With no schema each entry is a key, which the variable of its name also sets. */
export function addEntries(files: EnvFiles, context: SourceContext, draft: Draft): void {
  if (!context.names.open) return addEnvironment(files, context, draft, () => true);
  const { beneath, over } = files;
  const names = new Set([...beneath, ...over].flatMap(({ variables }) => variables.map(({ name }) => name)));
  const variables = Object.entries(context.env).flatMap(([name, text]) =>
    text !== undefined && names.has(name) ? variableLayer(name, [name], textScalar(text), context) : [],
  );
  draft.layers.push(...beneath.map(asKeys), ...variables, ...over.map(asKeys));
}
