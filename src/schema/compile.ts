// From a definition to its model. Whatever can be known to be wrong now fails now.
import type { PositionalName } from '../../sources/contract/names.js';
import type { Fault } from '../../sources/contract/source.js';
import { constantCase, foldKey } from '../../sources/text/spelling.js';
import { checkSettings, checkShape, COMMAND, PARSER, PROGRAM } from './check-settings.js';
import { claimAddedNames, claimNames, newTables, type Tables } from './claim-names.js';
import type { CommandDefinition, Commands, Definition } from './definition.js';
import { faultyDefinition } from './faulty-definition.js';
import { ignoredSettings } from './ignored-settings.js';
import * as late from './late.js';
import { isOption, isRequired, type CommandModel, type Group, type Model, type OptionModel } from './model.js';
import { checkRules, joinSettings, readGroup } from './option.js';
import type { Field, Shape } from './option-type.js';
import { topPath, type SpelledPath } from './spelled-path.js';
import { groupOf, isGroup } from './types/structures.js';

type Fields = ReadonlyMap<string, Field>;
type Draft = { -readonly [Key in keyof Tables]: Tables[Key] };

function withoutLocals(fields: Fields): Fields {
  const kept = [...fields].filter(([, field]) => !(isOption(field) && field.local));
  return new Map(
    kept.map(([folded, field]) => [
      folded,
      isGroup(field) ? groupOf(field.key, withoutLocals(field.type.fields), field) : field,
    ]),
  );
}

/** A command may add options and checks to a group that it inherits. */
function mergeGroups(inherited: Group, own: Group, above: readonly string[]): Group {
  const settings = joinSettings(inherited.settings, own.settings);
  if (own.type.fields.size === 0) return { ...inherited, settings };
  const merged = new Map(inherited.type.fields);
  for (const [folded, field] of own.type.fields) {
    const other = merged.get(folded);
    const path = [...above, field.key];
    if (!other) merged.set(folded, field);
    else if (isGroup(other) && isGroup(field) && other.key === field.key)
      merged.set(folded, mergeGroups(other, field, path));
    else throw faultyDefinition(path, `it has the same key as ${[...above, other.key].join('.')}, which it inherits`);
  }
  return groupOf(inherited.key, merged, { type: inherited.type, settings });
}

function positionalsOf(options: readonly OptionModel[]): PositionalName[] {
  const positionals = options
    .filter(({ settings }) => settings.positional)
    .map((option) => ({
      path: option.path,
      required: isRequired(option) && option.settings.default === undefined && !option.settings.compute,
      many: option.type.form === 'list' || option.type.form === 'map',
    }));
  const lists = positionals.filter(({ many }) => many).map(({ path }) => path);
  if (lists.length > 1)
    throw faultyDefinition(
      lists[1]!,
      `${lists[0]!.join('.')} is a list of positionals already, and there can be only one`,
    );
  return positionals;
}

function prefixOf({ name, envPrefix = constantCase(name) }: Definition): string | undefined {
  if (envPrefix === false) return undefined;
  return envPrefix === '' || envPrefix.endsWith('_') ? envPrefix : `${envPrefix}_`;
}

const hasOptions = (commands: Commands): boolean =>
  Object.values(commands).some((given) => {
    const definition = given?.['~command'] as CommandDefinition | undefined;
    return definition?.options !== undefined || hasOptions(definition?.commands ?? {});
  });

export function compile(program: Definition): Model {
  checkSettings('the program', { ...program, name: program?.name ?? '' }, PROGRAM);
  if (program.parser) checkSettings('parser', program.parser, PARSER);
  if (program.schema && program.options)
    throw faultyDefinition('the program', 'it cannot have both `schema` and `options`');
  const commands = new Map<string, CommandModel>();
  const warnings: Fault[] = [];
  const belowHaveOptions = program.commands !== undefined && hasOptions(program.commands);
  const topOptions = program.schema
    ? late.schemaOptions.optionsOfSchema(program, prefixOf(program), !belowHaveOptions)
    : program.options;

  function addChildren(command: Draft, children: Commands): void {
    const byName = new Map<string, CommandModel>();
    const inherited = command.options.some(({ local }) => local)
      ? groupOf('', withoutLocals(command.scope.type.fields), command.scope)
      : command.scope;
    command.commands = byName;
    command.children = Object.entries(children).map(([name, given]) => {
      const where = `the command "${`${command.path} ${name}`.trim()}"`;
      const definition = given?.['~command'] as CommandDefinition | undefined;
      if (!definition) throw faultyDefinition(where, 'it must be made by command()');
      if (!/^[^\s-]\S*$/.test(name))
        throw faultyDefinition(where, 'its name must be one word that does not start with a dash');
      checkSettings(where, definition, COMMAND);
      const child = compileCommand(name, definition, command, inherited);
      for (const word of [name, ...(definition.aliases ?? [])]) {
        const twin =
          byName.get(word) ??
          [...byName.values()].find((other) => other !== child && foldKey(other.name) === foldKey(name));
        if (twin) throw faultyDefinition(where, `"${word}" names the command "${twin.path}" too`);
        byName.set(word, child);
      }
      if (definition.default && command.defaultCommand)
        throw faultyDefinition(where, `"${command.defaultCommand.path}" is the default already`);
      if (definition.default) command.defaultCommand = child;
      return child;
    });
  }

  function compileCommand(
    name: string,
    definition: CommandDefinition,
    parent?: CommandModel,
    inherited?: Group,
  ): CommandModel {
    const options: OptionModel[] = [];
    const withAddedNames: OptionModel[] = [];
    const prefix = parent ? parent.prefix?.concat(constantCase(name), '_') : prefixOf(program);
    const { flags, closedFlags, variables, keys } = newTables(options, prefix);
    const command: Draft = {
      name,
      path: parent?.path ? `${parent.path} ${name}` : name,
      definition,
      parent,
      lineage: [],
      commands: new Map(),
      children: [],
      hidden: definition.hidden === true || parent?.hidden === true,
      stopAtPositional: definition.stopAtPositional === true,
      options,
      scope: inherited!,
      prefix,
      flags,
      closedFlags,
      variables,
      keys,
      positionals: [],
    };
    command.lineage = [...(parent?.lineage ?? []), command];
    commands.set(command.path, command);

    function addOption(shape: Shape, path: SpelledPath): OptionModel {
      checkShape(path.keys, shape);
      const option = claimNames(command, shape, path, withAddedNames);
      if (shape.type.form !== 'scalar') warnings.push(...ignoredSettings(shape, path.keys));
      options.push(option);
      return option;
    }
    const own = readGroup((parent ? definition.options : topOptions) ?? {}, addOption, topPath(prefix));
    withAddedNames.forEach((option) => claimAddedNames(command, option));
    command.scope = inherited ? mergeGroups(inherited, own, []) : own;
    if (options.some(({ local }) => local)) command.positionals = positionalsOf(options);
    if (definition.rules)
      checkRules(parent ? `the command "${command.path}"` : 'the program', command.scope.type.fields, definition.rules);
    if (definition.commands) addChildren(command, definition.commands);
    return command;
  }

  const root = compileCommand('', program);
  return { definition: program, root, commands, warnings, open: topOptions === undefined && !belowHaveOptions };
}
