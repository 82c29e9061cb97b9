// From a definition to its model. Whatever can be known to be wrong now fails now.
import type { PositionalName } from '../../sources/contract/names.js';
import { constantCase, foldKey } from '../../sources/text/spelling.js';
import { checkSettings, checkShape, COMMAND, PARSER, PROGRAM } from './check-settings.js';
import { claimAddedNames, claimNames, newTables, type Tables } from './claim-names.js';
import type { CommandDefinition, Commands, Definition } from './definition.js';
import { faultyDefinition } from './faulty-definition.js';
import * as late from './late.js';
import { isOption, isRequired, optionsOf, type CommandModel, type Model, type OptionModel } from './model.js';
import { fieldsOf, groupShapeOf } from './option.js';
import type { Field, Shape } from './option-type.js';
import type { Rule } from './rules.js';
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

/** A command may add options to a group that it inherits. */
function mergeFields(inherited: Fields, own: Fields, above: readonly string[]): Fields {
  if (own.size === 0) return inherited;
  const merged = new Map(inherited);
  for (const [folded, field] of own) {
    const other = merged.get(folded);
    const path = [...above, field.key];
    if (!other) merged.set(folded, field);
    else if (isGroup(other) && isGroup(field) && other.key === field.key) {
      merged.set(folded, groupOf(field.key, mergeFields(other.type.fields, field.type.fields, path), other));
    } else throw faultyDefinition(path, `it has the same key as ${[...above, other.key].join('.')}, which it inherits`);
  }
  return merged;
}

function positionalsOf(options: readonly OptionModel[]): PositionalName[] {
  const positionals = options
    .filter(({ settings }) => settings.positional)
    .map((option) => ({
      path: option.path,
      required: isRequired(option) && option.settings.default === undefined,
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

function checkRules(command: CommandModel, rules: readonly Rule[]): void {
  const where = command.parent ? `the command "${command.path}"` : 'the program';
  const known = new Set(optionsOf(command).map(({ path }) => path.join('.')));
  for (const { kind, paths } of rules) {
    const unknown = paths.find((path) => !known.has(path));
    if (unknown !== undefined)
      throw faultyDefinition(where, `rule.${kind} names ${unknown}, which is not one of its options`);
  }
}

function prefixOf({ name, envPrefix = constantCase(name) }: Definition): string | undefined {
  if (envPrefix === false) return undefined;
  return envPrefix === '' || envPrefix.endsWith('_') ? envPrefix : `${envPrefix}_`;
}

const hasOptions = (commands: Commands = {}): boolean =>
  Object.values(commands).some((given) => {
    const definition = given?.['~command'] as CommandDefinition | undefined;
    return definition?.options !== undefined || hasOptions(definition?.commands ?? {});
  });

export function compile(program: Definition): Model {
  checkSettings('the program', { ...program, name: program?.name ?? '' }, PROGRAM);
  checkSettings('parser', program.parser ?? {}, PARSER);
  if (program.schema && program.options)
    throw faultyDefinition('the program', 'it cannot have both `schema` and `options`');
  const commands = new Map<string, CommandModel>();
  const belowHaveOptions = hasOptions(program.commands);
  const topOptions = program.schema
    ? late.schemaOptions.optionsOfSchema(program, prefixOf(program), !belowHaveOptions)
    : program.options;

  function addChildren(command: Draft, children: Commands): void {
    const byName = new Map<string, CommandModel>();
    const inherited = command.options.some(({ local }) => local)
      ? withoutLocals(command.scope.type.fields)
      : command.scope.type.fields;
    command.commands = byName;
    command.children = Object.entries(children).map(([name, given]) => {
      const where = `the command "${`${command.path} ${name}`.trim()}"`;
      const definition = given?.['~command'] as CommandDefinition | undefined;
      if (!definition) throw faultyDefinition(where, 'it must be made by command()');
      if (!/^[^\s-]\S*$/.test(name))
        throw faultyDefinition(where, 'its name must be one word that does not start with a dash');
      checkSettings(where, definition, COMMAND);
      const child = compileCommand(name, definition, inherited, command);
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
    inherited: Fields,
    parent?: CommandModel,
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
      scope: groupOf('', inherited),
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
      options.push(option);
      return option;
    }
    const own = fieldsOf((parent ? definition.options : topOptions) ?? {}, addOption, topPath(prefix));
    withAddedNames.forEach((option) => claimAddedNames(command, option));
    command.scope = groupOf('', inherited.size > 0 ? mergeFields(inherited, own, []) : own, groupShapeOf(topOptions));
    command.positionals = positionalsOf(options);
    if (definition.rules) checkRules(command, definition.rules);
    if (definition.commands) addChildren(command, definition.commands);
    return command;
  }

  const root = compileCommand('', program, new Map());
  return { definition: program, root, commands, open: topOptions === undefined && !belowHaveOptions };
}
