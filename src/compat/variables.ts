// Variables beside another library's files: those that it maps to keys, and those that the definition asks for.
import type { Reading, SourceContext, TreeLayer, VariablesLayer } from '../../sources/contract/source.js';
import { nestedAt, type Scalar, type Tree } from '../../sources/contract/tree.js';
import { env } from '../../sources/env/env.js';
import { namedPlace } from '../../sources/file/places.js';
import type { Draft } from '../../sources/file/read-bytes.js';
import { say } from '../messages/compat.js';
import type { Definition } from '../schema/definition.js';
import { asList, type CommandModel } from '../schema/model.js';
import { isSecretName } from '../secrets/names.js';
import type { EnvFiles } from './library.js';

/** Text that stays text where no option gives it a type. */
export const textScalar = (text: string): Scalar => ({ kind: 'scalar', text, value: text, at: -1, end: -1 });

export const UNKNOWN = Symbol.for('varve.unknown');

/** In a preflight: the variables that will be set, to a value that cannot be seen. They are not in `env`. */
export const unknownVariables = ({ env }: SourceContext): ReadonlyMap<string, Scalar> =>
  Reflect.get(env, UNKNOWN) ?? new Map();

/** The layer of a variable that sets exactly `path`. */
export function variableLayer(name: string, path: readonly string[], value: Tree, context: SourceContext): TreeLayer {
  const secret = context.names.open && isSecretName(name);
  return { form: 'tree', kind: 'env', name, tree: nestedAt(path, value), literal: true, secret };
}

const withDescendants = (command: CommandModel): CommandModel[] => [
  command,
  ...command.children.flatMap(withDescendants),
];

/** Every command of the definition, the root first. */
export const commandsOf = ({ names }: SourceContext): CommandModel[] => withDescendants(names.root as CommandModel);

/** Adds the variables and entries that `isRead` lets through, as plain text. No `NAME_FILE` is followed. */
export function addEnvironment(
  { beneath, over }: EnvFiles,
  context: SourceContext,
  draft: Draft,
  isRead: (name: string) => boolean,
): void {
  const isPointer = (name: string): boolean => name.endsWith('_FILE') && !context.names.isDeclared(name);
  const record = Object.fromEntries(Object.entries(context.env).filter(([name]) => isRead(name) && !isPointer(name)));
  const { layers, lookups } = env(record).read(context) as Reading;
  function partOf(file: VariablesLayer): VariablesLayer {
    const variables = file.variables.filter(({ name }) => isRead(name));
    return variables.length === file.variables.length ? file : { ...file, variables };
  }
  draft.layers.push(
    ...beneath.map(partOf),
    ...layers.map((layer) => ({ ...layer, literal: true })),
    ...over.map(partOf),
  );
  draft.lookups.push(...lookups);
}

/**
 * Adds the variables that the definition asks for with `env` or `envPrefix`, less those that the library has `taken`.
 * A name that follows only from the program's was not read before the move, so it sets nothing.
 */
export function addOwnVariables(
  library: string,
  taken: readonly string[],
  files: EnvFiles,
  context: SourceContext,
  draft: Draft,
): void {
  const commands = commandsOf(context);
  const { prefix, definition } = commands[0]!;
  const named = new Set(commands.flatMap(({ options }) => options.flatMap(({ settings }) => asList(settings.env))));
  const hasOwnPrefix = (definition as Definition).envPrefix !== undefined;
  const entries = [...files.beneath, ...files.over].flatMap(({ variables }) => variables.map(({ name }) => name));
  const unasked = [...new Set([...Object.keys(context.env), ...entries])].filter(
    (name) => !hasOwnPrefix && !!prefix && name.startsWith(prefix) && !named.has(name) && !taken.includes(name),
  );
  for (const name of unasked.filter(context.names.setsOption)) {
    const [says, hint] = [say('compat.unread-variable', { library }), say('compat.unread-variable-hint', { name })];
    draft.faults.push({ code: 'unknown-variable', says, hint, origin: { kind: 'env', name } });
  }
  const unread = new Set([...taken, ...unasked]);
  addEnvironment(files, context, draft, (name) => !unread.has(name));
}

/** For a layout without dotenv, which reads none of the input `envFiles`. */
export function warnOfEnvFiles(library: string, context: SourceContext, draft: Draft): void {
  for (const file of context.envFiles ?? []) {
    const { kind, name } = namedPlace(file, 'dotenv', context);
    const [says, hint] = [say('compat.unread-variable', { library }), say('compat.unread-env-file-hint')];
    draft.faults.push({ code: 'skipped-file', says, hint, origin: { kind, name } });
  }
}
