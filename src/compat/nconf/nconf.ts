import { attempt } from '../../../sources/contract/attempt.js';
import type { SourceContext, TreeLayer } from '../../../sources/contract/source.js';
import { treeOf, type Tree } from '../../../sources/contract/tree.js';
import { onDisk } from '../../../sources/file/on-disk.js';
import { newDraft, type Draft } from '../../../sources/file/read-bytes.js';
import { objectReading } from '../../../sources/program/object-reading.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { asList } from '../../schema/model.js';
import type { Shape } from '../../schema/option-type.js';
import { checkOptions, layoutOf, type Layout } from '../layout.js';
import { asMerged } from './merging.js';
import { refuseLostNulls } from '../nulls.js';
import { readNamed } from '../read-config.js';
import { treeAt } from '../trees.js';
import { addOwnVariables, commandsOf, textScalar, variableLayer } from '../variables.js';

export interface NconfOptions {
  /** In the order of the calls to `.file()`, so the first wins. One that is absent is passed over. */
  readonly files?: readonly string[];
  /** What parts the keys in a variable's name, as `__` does in `database__host`. A colon always does. */
  readonly separator?: string | RegExp;
  /** A variable that holds JSON gives that value, and not its text. */
  readonly parseValues?: boolean;
  /** The names of variables are put in lower case first. */
  readonly lowerCase?: boolean;
  /** With this or `match`, only these variables are read. */
  readonly whitelist?: readonly string[];
  readonly match?: RegExp;
  /** With no schema, flags such as `--database.host=h` set keys too. */
  readonly argv?: boolean;
  /** Values, or a file of them, beneath all else. */
  readonly defaults?: object | string;
  /** Values, or a file of them, over all else. */
  readonly overrides?: object | string;
}

const LIBRARY = 'nconf';

function readStore(name: 'defaults' | 'overrides', options: NconfOptions, context: SourceContext, draft: Draft): void {
  const [given, kind] = [options[name], name === 'defaults' ? ('file' as const) : ('override' as const)];
  if (typeof given === 'string') draft.layers.push(...readNamed({ path: given, optional: true }, context, draft));
  else if (given) draft.layers.push(...objectReading({ kind, name }, given).layers);
}

/** Whether `keys` lead to an option or a group, or on into an option, in just the spelling of the definition. */
function declares({ type }: Shape, [key, ...below]: readonly string[]): boolean {
  if (key === undefined || type.form !== 'object') return key === undefined || type.form !== 'scalar';
  const field = type.fields.get(foldKey(key));
  return field?.key === key && declares(field, below);
}

const parsed = (given: unknown): unknown => attempt(() => JSON.parse(String(given)), given);

function valueOf(text: string, { parseValues }: NconfOptions): Tree {
  // nconf parses twice, so that `[1]` and `"1"` are both 1.
  const value = parseValues ? parsed(parsed(text)) : text;
  // An option of type string gets `1.10` as it was written.
  if (typeof value === 'number' && Number(text) === value) return { ...textScalar(text), value };
  return typeof value === 'string' ? textScalar(value) : treeOf(value);
}

const startsWith = (path: readonly string[], start: readonly string[]): boolean =>
  start.every((key, index) => path[index] === key);

/** nconf takes in the whole environment. Here a variable counts if the options, the files or its name make it a setting. */
function readVariables(options: NconfOptions, context: SourceContext, draft: Draft): TreeLayer[] {
  const { separator, whitelist = [], match, lowerCase, parseValues } = options;
  const isFiltered = whitelist.length > 0 || match !== undefined;
  const commands = commandsOf(context);
  const isSetting = (path: readonly string[]): boolean => {
    if (!context.names.open) return commands.some(({ scope }) => declares(scope, path));
    const isKnown = draft.layers.some((layer) => layer.form === 'tree' && treeAt(layer.tree, path.slice(0, 1)));
    return isFiltered || isKnown || (path.length > 1 && !path.includes(''));
  };

  let found: { readonly name: string; readonly path: readonly string[]; readonly value: Tree }[] = [];
  for (const [name, text] of Object.entries(context.env)) {
    const key = lowerCase ? name.toLowerCase() : name;
    const path = (separator ? key.split(separator) : [key]).flatMap((part) => part.split(':'));
    if (text === undefined || (parseValues && text === 'undefined') || !isSetting(path)) continue;
    if (isFiltered && !whitelist.includes(key) && !(match && key.match(match))) continue;
    // They all go into one object, where each replaces what is in its way.
    found = found.filter(
      (other) => !startsWith(other.path, path) && (other.value.kind === 'table' || !startsWith(path, other.path)),
    );
    found.push({ name, path, value: valueOf(text, options) });
  }
  return found.map(({ name, path, value }) => variableLayer(name, path, value, context));
}

function read(options: NconfOptions, context: SourceContext, draft: Draft): void {
  readStore('defaults', options, context, draft);
  const own = asList(options.files).map((path) => ({ path, optional: true }));
  for (const file of [...own.reverse(), ...(context.files ?? [])])
    draft.layers.push(...readNamed(file, context, draft));
  const variables = readVariables(options, context, draft);
  draft.layers.push(...variables);
  draft.layers.splice(0, Infinity, ...asMerged(draft.layers as TreeLayer[], [], draft));
  refuseLostNulls(LIBRARY, context, draft);
  addOwnVariables(
    LIBRARY,
    variables.map(({ name }) => name),
    context,
    draft,
  );
}

/** They lie over the flags, so they are a source of their own, which must know what it is merged with. */
function readOverrides(options: NconfOptions, context: SourceContext, draft: Draft): void {
  const lower = newDraft();
  read(options, context, lower);
  readStore('overrides', options, context, draft);
  const beneath = lower.layers.filter((layer) => layer.form === 'tree');
  draft.layers.splice(0, Infinity, ...asMerged(draft.layers as TreeLayer[], beneath, draft));
}

/** Reads what `nconf.overrides(…).env(…).file(…).defaults(…)` does. Variables keep their letter case. */
export function nconf(options: NconfOptions = {}): Layout {
  // prettier-ignore
  checkOptions('nconf', options, ['files', 'separator', 'parseValues', 'lowerCase', 'whitelist', 'match', 'argv', 'defaults', 'overrides']);
  const source = onDisk('file', LIBRARY, (context, draft) => read(options, context, draft));
  const overrides = onDisk('override', 'overrides', (context, draft) => readOverrides(options, context, draft));
  return layoutOf(source, { setsKeys: options.argv }, options.overrides ? [overrides] : []);
}
