// From the compiled definition to the JSON model.
import { optionsOf, type CommandModel, type OptionModel } from '../schema/model.js';
import { isBuiltin } from './builtin-commands.js';
import { describeControls } from './describe-controls.js';
import { defined, describeOption, textOf, type Subject } from './describe-option.js';
import type { CommandDoc, CommandSummary, OptionDoc, ProgramDoc } from './program-doc.js';
import { wordingOf, words, type WordId } from './words.js';

export function summarize(subject: Subject, command: CommandModel): CommandSummary {
  const { definition } = command;
  return defined({
    path: command.path,
    name: command.name,
    aliases: definition.aliases ?? [],
    description: textOf(subject, definition.description),
    group: textOf(subject, definition.group),
    deprecated: textOf(subject, definition.deprecated),
    hidden: command.hidden,
    default: definition.default === true,
    builtin: isBuiltin(command),
  });
}

function usageOf(subject: Subject, command: CommandModel, title: string, options: readonly OptionDoc[]): string[] {
  const word = wordingOf(subject.catalog);
  const flags = `[${word('help.usage-options')}]`;
  const required = options
    .filter((option) => option.required === true && !option.positional && option.flags.length > 0)
    .map(({ flags: [flag], term }) => flag + (/ <.*/.exec(term)?.[0] ?? ''));
  const positionals = options.filter(({ positional }) => positional).map(({ term }) => term);
  const passesOn = command.stopAtPositional && !command.positionals.some(({ many }) => many);
  const own = [title, flags, ...required, ...positionals, ...(passesOn ? [`[${word('help.usage-rest')}]...`] : [])];

  const children = command.children.filter((child) => subject.hidden || !child.definition.hidden);
  const runsItself =
    positionals.length > 0 || passesOn || children.every((child) => isBuiltin(child) && !isBuiltin(command));
  const choice = command.defaultCommand ? `[${word('help.usage-command')}]` : `<${word('help.usage-command')}>`;
  return [...(runsItself ? [own.join(' ')] : []), ...(children.length > 0 ? [`${title} ${choice} ${flags}`] : [])];
}

/** A rule that names a hidden option is left out with it. */
function rulesOf(subject: Subject, command: CommandModel, options: readonly OptionDoc[]): string[] {
  const rules = command.lineage.flatMap(({ definition }) => definition.rules ?? []);
  return rules.flatMap(({ kind, paths }) => {
    const named = paths.flatMap((path) => options.find((option) => option.path === path) ?? []);
    const names = named.map(({ flags, term }) => flags[0] ?? term);
    return named.length < paths.length ? [] : wordingOf(subject.catalog)(`note.${kind}`, { options: names });
  });
}

export function describeCommand(subject: Subject, command: CommandModel): CommandDoc {
  const { definition } = command;
  const title = `${subject.model.definition.name} ${command.path}`.trim();
  const isShown = ({ settings }: OptionModel): boolean => subject.hidden || !settings.hidden;
  const all = optionsOf(command)
    .filter(isShown)
    .map((option) => describeOption(subject, command, option));
  const examples = (definition.examples ?? []).map((given) => (typeof given === 'string' ? { command: given } : given));
  return defined({
    ...summarize(subject, command),
    title,
    usage: usageOf(subject, command, title, all),
    header: textOf(subject, definition.header),
    footer: textOf(subject, definition.footer),
    subcommands: command.children
      .filter((child) => subject.hidden || !child.definition.hidden)
      .map((child) => summarize(subject, child)),
    options: all.filter((option) => option.command === command.path),
    inherited: all.filter((option) => option.command !== command.path),
    controls: describeControls(subject, command).filter(({ name }) => !isBuiltin(command) || name === 'help'),
    rules: rulesOf(subject, command, all),
    examples: examples.map((example) =>
      defined({ command: textOf(subject, example.command)!, description: textOf(subject, example.description) }),
    ),
  });
}

/** The places of the usual search, in a form that is the same on every machine. */
function filesOf(name: string): string[] {
  const folders = ['/etc/', '<program-dir>/.', '${XDG_CONFIG_HOME:-~/.config}/', '~/.', './.'];
  return [...folders.map((folder) => `${folder}${name}/config.*`), `./${name}.*`];
}

export function describeProgram(subject: Subject): ProgramDoc {
  const { definition, commands } = subject.model;
  const exits = (Object.keys(words) as WordId[]).filter((id) => id.startsWith('exit.'));
  return defined({
    name: definition.name,
    description: textOf(subject, definition.description),
    language: subject.language ?? 'en',
    version: definition.version,
    build: definition.build && defined(definition.build),
    author: textOf(subject, definition.author),
    bugs: textOf(subject, definition.bugs),
    license: textOf(subject, definition.license),
    seeAlso: (definition.seeAlso ?? []).map((text) => textOf(subject, text)!),
    commands: [...commands.values()]
      .filter((command) => subject.hidden || !command.hidden)
      .map((command) => describeCommand(subject, command)),
    files: subject.searches ? filesOf(definition.name) : [],
    exitCodes: exits.map((id) => ({ code: Number(id.slice(5)), description: wordingOf(subject.catalog)(id) })),
  });
}
