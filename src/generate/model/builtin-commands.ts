// What the built-in commands are called and what they take. They are run by src/cli/builtins.
import type { Catalog } from '../../../sources/text/phrase.js';
import { wordingOf } from '../../messages/generate.js';
import { compile } from '../../schema/compile.js';
import { command, type Command } from '../../schema/definition.js';
import type { CommandModel, Model } from '../../schema/model.js';
import { opt } from '../../schema/opt.js';
import type { Options } from '../../schema/option.js';
import { BUILTIN_NAMES, EXAMPLE_NAMES, SHELLS, type BuiltinName, type Builtins } from './builtin-names.js';

export const firstWord = (path: string): string => path.split(' ')[0]!;

/** The built-in commands that are asked for, less those whose name the program has taken. */
export function chosenBuiltins({ root, definition }: Model, builtins: Builtins = false): BuiltinName[] {
  const asked: readonly string[] = builtins === true ? BUILTIN_NAMES : builtins || [];
  const known: readonly string[] = [...BUILTIN_NAMES, 'config'];
  if (!Array.isArray(asked) || asked.some((name) => !known.includes(name))) {
    throw new TypeError(`\`builtins\` must be true or a list of ${known.join(', ')}, not ${JSON.stringify(builtins)}`);
  }
  return BUILTIN_NAMES.filter((name) => asked.includes(name) || asked.includes(firstWord(name)))
    .filter((name) => !root.commands.has(firstWord(name)))
    .filter((name) => name !== 'version' || definition.version !== undefined);
}

function definitionsOf(names: readonly BuiltinName[], catalog?: Catalog): Record<string, Command> {
  const word = wordingOf(catalog);
  const json = opt.boolean({ description: word('builtin.json') });
  const hidden = opt.boolean({ description: word('builtin.hidden') });
  const locale = opt.string({ description: word('builtin.locale'), valueName: 'locale' });
  const wordList = (description: string): Options[string] => opt.list(opt.string(), { positional: true, description });
  const options: Record<BuiltinName, Options> = {
    help: { command: wordList(word('builtin.help-command')) },
    version: {},
    completion: {
      shell: opt.enum(SHELLS, {
        positional: true,
        required: true,
        description: word('builtin.completion-shell'),
      }),
    },
    'env-vars': { json },
    'config-keys': { json },
    docs: {
      format: opt.enum(
        { markdown: ['md'], html: [], man: [], json: [] },
        { positional: true, default: 'markdown', description: word('builtin.docs-format') },
      ),
      layout: opt.enum(['list', 'table'], { default: 'list', description: word('builtin.docs-layout') }),
      hidden,
      locale,
    },
    'config explain': { command: wordList(word('builtin.config-line')), json },
    'config check': { command: wordList(word('builtin.config-line')) },
    'config schema': { locale },
    'config example': {
      to: opt.enum(EXAMPLE_NAMES, { default: 'yaml', description: word('builtin.config-to') }),
      locale,
    },
  };

  const group = word('builtin.heading');
  const [top, below]: [Record<string, Command>, Record<string, Command>] = [{}, {}];
  for (const name of names) {
    const description = word(`builtin.${name.replace(' ', '-')}` as 'builtin.help');
    const [first, second] = name.split(' ') as [string, string?];
    if (second) below[second] = command({ description, options: options[name] });
    else top[first] = command({ description, options: options[name], group });
  }
  if (Object.keys(below).length > 0)
    top.config = command({ description: word('builtin.config'), commands: below, group });
  return top;
}

const ROOTS = new WeakSet<CommandModel>();

export const isBuiltin = ({ lineage }: CommandModel): boolean => ROOTS.has(lineage[0]!);

/** The built-in commands as a program of their own, so that they inherit no option and can clash with none. */
export function builtinModel(model: Model, builtins: Builtins | undefined, catalog?: Catalog): Model {
  const { name, catalogs } = model.definition;
  const commands = definitionsOf(chosenBuiltins(model, builtins), catalog);
  const compiled = compile({ name, catalogs, envPrefix: false, options: {}, commands });
  ROOTS.add(compiled.root);
  return compiled;
}

/** `model` with the built-in commands after its own. It is for describing and completing, not for resolving. */
export function withBuiltins(model: Model, builtins: Builtins | undefined, catalog?: Catalog): Model {
  if (chosenBuiltins(model, builtins).length === 0) return model;
  const added = builtinModel(model, builtins, catalog);
  const lineage: CommandModel[] = [];
  const root: CommandModel = {
    ...model.root,
    lineage,
    commands: new Map([...model.root.commands, ...added.root.commands]),
    children: [...model.root.children, ...added.root.children],
  };
  lineage.push(root);
  return { ...model, root, commands: new Map([...model.commands, ...added.commands, ['', root]]) };
}
