import { attempt } from '../../../sources/contract/attempt.js';
import { checkOptions, unchecked } from '../../../sources/contract/requirements.js';
import type { SourceContext, TreeLayer } from '../../../sources/contract/source.js';
import { treeOf, type Tree } from '../../../sources/contract/tree.js';
import type { Draft } from '../../../sources/file/read-bytes.js';
import { objectReading } from '../../../sources/program/object-reading.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { plainData } from '../../../sources/formats/infer.js';
import { asList } from '../../schema/model.js';
import type { Shape } from '../../schema/option-type.js';
import { startsWith } from '../data.js';
import { layoutOf, type Layout } from '../layout.js';
import type { Found, SettingsLibrary } from '../library.js';
import { readNamed } from '../read-config.js';
import { treeAt } from '../trees.js';
import { commandsOf, textScalar, unknownVariables, variableLayer } from '../variables.js';
import { asMerged } from './merging.js';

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

// prettier-ignore
const OPTIONS = unchecked(['files', 'separator', 'parseValues', 'lowerCase', 'whitelist', 'match', 'argv', 'defaults', 'overrides']);

function readStore(
  name: 'defaults' | 'overrides',
  options: NconfOptions,
  context: SourceContext,
  draft: Draft,
): TreeLayer[] {
  const [given, kind] = [options[name], name === 'defaults' ? ('file' as const) : ('override' as const)];
  if (typeof given === 'string') return readNamed({ path: given, optional: true }, context, draft);
  return given ? (objectReading({ kind, name }, given).layers as TreeLayer[]) : [];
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

const isFiltered = ({ whitelist = [], match }: NconfOptions): boolean => whitelist.length > 0 || match !== undefined;

interface Variable {
  readonly name: string;
  readonly path: readonly string[];
  readonly value: () => Tree;
}

/** All the variables that nconf takes in. */
function variablesOf(options: NconfOptions, context: SourceContext): Variable[] {
  const { separator, whitelist = [], match, lowerCase, parseValues } = options;
  return [...Object.entries(context.env), ...unknownVariables(context)].flatMap(([name, text]) => {
    const key = lowerCase ? name.toLowerCase() : name;
    if (text === undefined || (parseValues && text === 'undefined')) return [];
    if (isFiltered(options) && !whitelist.includes(key) && !(match && key.match(match))) return [];
    const value = (): Tree => (typeof text === 'string' ? valueOf(text, options) : text);
    return { name, value, path: (separator ? key.split(separator) : [key]).flatMap((part) => part.split(':')) };
  });
}

/** Here a variable is a setting only if the options, the files or its name make it one. */
function settingsAmong(
  variables: readonly Variable[],
  files: readonly TreeLayer[],
  options: NconfOptions,
  context: SourceContext,
): TreeLayer[] {
  const commands = commandsOf(context);
  const isSetting = ({ path }: Variable): boolean => {
    if (!context.names.open) return commands.some(({ scope }) => declares(scope, path));
    const isKnown = files.some(({ tree }) => treeAt(tree, path.slice(0, 1)));
    return isFiltered(options) || isKnown || (path.length > 1 && !path.includes(''));
  };

  let found: { readonly name: string; readonly path: readonly string[]; readonly value: Tree }[] = [];
  for (const { name, path, value } of variables.filter(isSetting)) {
    // They all go into one object, where each replaces what is in its way.
    found = found.filter(
      (other) => !startsWith(other.path, path) && (other.value.kind === 'table' || !startsWith(path, other.path)),
    );
    found.push({ name, path, value: value() });
  }
  return found.map(({ name, path, value }) => variableLayer(name, path, value, context));
}

/** The name of a variable that nconf would take for `keys`, if there is one that a shell can set. */
function variablesFor(keys: readonly string[], options: NconfOptions, context: SourceContext): string[] {
  const { separator, lowerCase } = options;
  const names = (typeof separator === 'string' ? [separator] : ['__', '_']).map((between) => keys.join(between));
  const env = Object.fromEntries(names.map((name) => [lowerCase ? name.toUpperCase() : name, '']));
  const isAtKeys = ({ path }: Variable): boolean => path.length === keys.length && startsWith(path, keys);
  return variablesOf(options, { ...context, env })
    .filter(isAtKeys)
    .map(({ name }) => name);
}

function read(options: NconfOptions, context: SourceContext, draft: Draft): Found {
  const own = asList(options.files).map((path) => ({ path, optional: true }));
  const files = [
    ...readStore('defaults', options, context, draft),
    ...[...own.reverse(), ...(context.files ?? [])].flatMap((file) => readNamed(file, context, draft)),
  ];
  const variables = variablesOf(options, context);
  const settings = settingsAmong(variables, files, options, context);
  const taken = settings.map(({ name }) => name);
  function variable(key: string): unknown {
    const other = variables.findLast(({ name, path }) => path.join(':') === key && !taken.includes(name));
    return other && plainData(other.value());
  }
  return {
    layers: asMerged([...files, ...settings], [], draft),
    taken,
    variable,
    variablesFor: (keys) => variablesFor(keys, options, context),
  };
}

/** Reads what `nconf.overrides(…).env(…).file(…).defaults(…)` does. Variables keep their letter case. */
export function nconf(options: NconfOptions = {}): Layout {
  checkOptions(options, OPTIONS, { caller: LIBRARY });
  const overrides: SettingsLibrary['overrides'] = (beneath, context, draft) =>
    asMerged(readStore('overrides', options, context, draft), beneath, draft);
  return layoutOf([
    {
      name: LIBRARY,
      read: (context, draft) => read(options, context, draft),
      overrides: options.overrides ? overrides : undefined,
      readsFlags: options.argv,
    },
  ]);
}
