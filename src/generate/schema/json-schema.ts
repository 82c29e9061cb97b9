// The JSON Schema of a command's inputs.
import type { Catalog } from '../../../sources/text/phrase.js';
import type { Config } from '../../schema/definition.js';
import type { CommandModel, Model, OptionModel } from '../../schema/model.js';
import { summarize } from '../model/describe.js';
import { describeOption } from '../model/describe-option.js';
import { defined } from '../model/doc-context.js';
import { commandOf, runDocContextOf, type Audience, type RunSetup } from '../model/make-context.js';
import { DRAFT, type Drafting, type JsonSchema } from './drafting.js';
import { objectSchema, valueSchema } from './value-schema.js';

/** What `jsonSchema` describes. */
export interface JsonSchemaOptions extends Audience, Pick<RunSetup, 'sources'> {
  /** The path of the command to describe, as in `'user add'`. Default: the program itself. */
  readonly command?: string;
  /** Adds each command below it to `$defs`, under its path. */
  readonly tree?: boolean;
}

/** The arguments of an MCP tool: the options of `command` that `keep` passes, nested as in `values`. */
export function inputSchemaOf(
  model: Model,
  command: CommandModel,
  keep: (option: OptionModel) => boolean,
  catalog?: Catalog,
): JsonSchema {
  const drafting = { model, catalog, embedded: 0 };
  return schemaOf(drafting, command, (option) => (keep(option) ? valueSchema(drafting, option) : undefined));
}

function schemaOf(
  drafting: Drafting,
  command: CommandModel,
  ofOption: (option: OptionModel) => JsonSchema | undefined,
): JsonSchema {
  const schema = objectSchema(drafting, command.scope.type, (field) => ofOption(field as OptionModel));
  return drafting.model.open ? { ...schema, additionalProperties: true } : schema;
}

function commandSchema(drafting: Drafting, command: CommandModel): JsonSchema {
  const { description, deprecated } = summarize(drafting, command);
  const children = command.children.filter(({ definition }) => drafting.hidden || !definition.hidden);
  const inputs = schemaOf(drafting, command, (option) => {
    if (option.settings.hidden && !drafting.hidden) return undefined;
    const { flags, variables, key, positional } = describeOption(drafting, command, option);
    return defined({
      ...valueSchema(drafting, option),
      'x-flags': flags.length > 0 ? flags : undefined,
      'x-position': positional ? command.positionals.findIndex(({ path }) => path === option.path) : undefined,
      'x-env': variables.length > 0 ? variables : undefined,
      'x-key': key,
    });
  });
  return defined({
    title: `${drafting.model.definition.name} ${command.path}`.trim(),
    description,
    deprecated: deprecated === undefined ? undefined : true,
    ...inputs,
    'x-commands': children.length > 0 ? children.map(({ path }) => path) : undefined,
  });
}

/** The JSON Schema (2020-12) of a command's inputs, with their flags and variables as `x-` keys. */
export function jsonSchema(config: Config, options: JsonSchemaOptions = {}): JsonSchema {
  const drafting = { ...runDocContextOf(config, { ...options, builtins: false }), embedded: 0 };
  const command = commandOf(drafting, options.command);
  const below = (parent: CommandModel): CommandModel[] =>
    parent.children
      .filter(({ definition }) => drafting.hidden || !definition.hidden)
      .flatMap((child) => [child, ...below(child)]);
  const schema = { $schema: DRAFT, ...commandSchema(drafting, command) };
  if (!options.tree) return schema;
  return {
    ...schema,
    $defs: Object.fromEntries(below(command).map((one) => [one.path, commandSchema(drafting, one)])),
  };
}
