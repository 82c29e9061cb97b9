// From the compiled definition to the JSON model.
import { messages, wordingOf, type MessageId } from '../../messages/generate.js';
import { optionsOf, type CommandModel, type OptionModel } from '../../schema/model.js';
import { isBuiltin } from './builtin-commands.js';
import { describeControls } from './describe-controls.js';
import { describeOption } from './describe-option.js';
import { defined, textOf, type DocContext } from './doc-context.js';
import { groupsIn, rulesUnder } from './groups.js';
import type { CommandDoc, CommandSummary, OptionDoc, ProgramDoc } from './program-doc.js';

export function summarize(context: DocContext, command: CommandModel): CommandSummary {
  const { definition } = command;
  return defined({
    path: command.path,
    name: command.name,
    aliases: definition.aliases ?? [],
    description: textOf(context, definition.description),
    group: textOf(context, definition.group),
    deprecated: textOf(context, definition.deprecated),
    hidden: command.hidden,
    default: definition.default === true,
    builtin: isBuiltin(command),
  });
}

function hasHandler({ handlers }: DocContext, { path }: CommandModel): boolean {
  const steps = Object.getOwnPropertyDescriptor(typeof handlers === 'object' ? handlers : {}, path)?.value as unknown;
  return typeof steps === 'function' || typeof (Object(steps) as { run?: unknown }).run === 'function';
}

function usageOf(context: DocContext, command: CommandModel, title: string, options: readonly OptionDoc[]): string[] {
  const word = wordingOf(context.catalog);
  const flags = `[${word('help.usage-options')}]`;
  const required = options
    .filter((option) => option.required === true && !option.positional && option.flags.length > 0)
    .map(({ flags: [flag], term }) => flag + (/ [<[].*/.exec(term)?.[0] ?? ''));
  const positionals = options.filter(({ positional }) => positional).map(({ term }) => term);
  const passesOn = command.stopAtPositional && !command.positionals.some(({ many }) => many);
  const own = [title, flags, ...required, ...positionals, ...(passesOn ? [`[${word('help.usage-rest')}]...`] : [])];

  const children = command.children.filter((child) => context.hidden || !child.definition.hidden);
  const runsItself =
    positionals.length > 0 ||
    passesOn ||
    (hasHandler(context, command) && !command.defaultCommand) ||
    children.every((child) => isBuiltin(child) && !isBuiltin(command));
  const choice = command.defaultCommand ? `[${word('help.usage-command')}]` : `<${word('help.usage-command')}>`;
  return [...(runsItself ? [own.join(' ')] : []), ...(children.length > 0 ? [`${title} ${choice} ${flags}`] : [])];
}

/** A rule that names a hidden option is left out with it. */
function rulesOf(context: DocContext, command: CommandModel, options: readonly OptionDoc[]): string[] {
  return rulesUnder(command).flatMap(({ kind, paths }) => {
    const named = paths.flatMap((path) => options.find((option) => option.path === path) ?? []);
    const names = named.map(({ flags, term }) => flags[0] ?? term);
    return named.length < paths.length ? [] : wordingOf(context.catalog)(`note.${kind}`, { options: names });
  });
}

function describeGroups(
  context: DocContext,
  command: CommandModel,
  options: readonly OptionDoc[],
): CommandDoc['groups'] {
  const groups = groupsIn(command.scope).flatMap(({ keys, group }) => {
    const [path, description] = [keys.join('.'), textOf(context, group.settings.description)];
    return description && options.some((option) => option.path.startsWith(`${path}.`)) ? [{ path, description }] : [];
  });
  return groups.length > 0 ? groups : undefined;
}

export function describeCommand(context: DocContext, command: CommandModel): CommandDoc {
  const { definition } = command;
  const title = `${context.calledAs ?? context.model.definition.name} ${command.path}`.trim();
  const isShown = ({ settings }: OptionModel): boolean => context.hidden || !settings.hidden;
  const all = optionsOf(command)
    .filter(isShown)
    .map((option) => describeOption(context, command, option));
  const examples = (definition.examples ?? []).map((given) => (typeof given === 'string' ? { command: given } : given));
  return defined({
    ...summarize(context, command),
    title,
    usage: usageOf(context, command, title, all),
    header: textOf(context, definition.header),
    footer: textOf(context, definition.footer),
    subcommands: command.children
      .filter((child) => context.hidden || !child.definition.hidden)
      .map((child) => summarize(context, child)),
    options: all.filter((option) => option.command === command.path),
    inherited: all.filter((option) => option.command !== command.path),
    groups: describeGroups(context, command, all),
    controls: describeControls(context, command).filter(({ name }) => !isBuiltin(command) || name === 'help'),
    rules: rulesOf(context, command, all),
    examples: examples.map((example) =>
      defined({ command: textOf(context, example.command)!, description: textOf(context, example.description) }),
    ),
  });
}

export function describeProgram(context: DocContext): ProgramDoc {
  const { definition, commands } = context.model;
  const exits = (Object.keys(messages) as MessageId[]).filter((id) => id.startsWith('exit.'));
  return defined({
    name: definition.name,
    description: textOf(context, definition.description),
    language: context.language ?? 'en',
    version: definition.version,
    build: definition.build && defined(definition.build),
    author: textOf(context, definition.author),
    bugs: textOf(context, definition.bugs),
    license: textOf(context, definition.license),
    seeAlso: (definition.seeAlso ?? []).map((text) => textOf(context, text)!),
    commands: [...commands.values()]
      .filter((command) => context.hidden || !command.hidden)
      .map((command) => describeCommand(context, command)),
    ...(context.usualFiles ?? { files: [], readsDotenv: false }),
    exitCodes: exits.map((id) => ({ code: Number(id.slice(5)), description: wordingOf(context.catalog)(id) })),
  });
}
