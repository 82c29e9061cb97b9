// The JSON Schema of a config file: the top level, groups, and the sections of commands.
import { descendants } from '../../../sources/argv/flag-table.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { wordingOf } from '../../messages/generate.js';
import { flatKey } from '../../schema/claim-names.js';
import { asList, optionsOf, type Claim, type CommandModel, type OptionModel } from '../../schema/model.js';
import { summarize } from '../model/describe.js';
import { defined, textOf, type DocContext } from '../model/doc-context.js';
import { groupsIn } from '../model/groups.js';
import { isLoose, keysSchema, renamed, spelled, type Key } from './file-keys.js';
import { fileValue, NULL } from './file-value.js';
import { exactly } from './patterns.js';
import { DRAFT, type Drafting, type JsonSchema } from './drafting.js';

/** A path that leads to an option. An old one is marked as deprecated. */
interface Route extends Claim {
  readonly path: readonly string[];
  readonly offered: boolean;
}

/** What a section may hold: its command's options, and those of the commands below, which are known there too. */
interface Scope {
  readonly command: CommandModel;
  readonly routes: readonly Route[];
  /** The description of each group, by its path. */
  readonly groups: ReadonlyMap<string, string | undefined>;
  /** The flat keys, such as flag names and aliases. */
  readonly claims: readonly (readonly [string, Claim])[];
}

export function fileSchema(context: DocContext): JsonSchema {
  const drafting: Drafting = { ...context, embedded: 0 };
  const { model } = context;
  const definitions = new Map<string, JsonSchema>();
  const names = new Map<unknown, string>();
  const isShown = (hidden: boolean | undefined): boolean => !hidden || context.hidden === true;

  /** A reference to the schema of `identity`, which is made once. One that is not offered gets a number for a name. */
  function define(identity: unknown, label: string | undefined, make: () => JsonSchema): JsonSchema {
    if (!names.has(identity)) {
      const plain = label?.replace(/[^\w.-]/g, '_');
      const name = plain && !definitions.has(plain) ? plain : `${plain ?? 'other'}+${names.size}`;
      names.set(identity, name);
      definitions.set(name, {});
      definitions.set(name, make());
    }
    return { $ref: `#/$defs/${names.get(identity)}` };
  }

  const labelOf = (command: CommandModel, path: readonly string[]): string =>
    [...command.lineage.slice(1).map(({ name }) => name), ...path].join('.');
  const isOffered = ({ settings, owner }: OptionModel): boolean => isShown(settings.hidden || owner.hidden);

  function valueKeys(pattern: string, { option, old }: Claim, name?: string): Key[] {
    const { type, owner, path } = option;
    const hidden = !isOffered(option);
    const current = define(option, hidden ? undefined : labelOf(owner, path), () =>
      fileValue(drafting, option, { hidden }),
    );
    const advice = hidden ? undefined : wordingOf(context.catalog)('docs.renamed', { name: path.join('.') });
    const schema = old ? renamed(current, advice) : current;
    if (type.form === 'scalar') return [{ pattern, name, schema }];
    // A dotted key may go on into the value.
    const isFlatMap = type.form === 'map' && type.item.type.form === 'scalar';
    const member = isFlatMap
      ? define(type, undefined, () => fileValue(drafting, type.item, { hidden: true, secret: option.settings.secret }))
      : {};
    return [
      { pattern, name, schema },
      { pattern: `${pattern}\\..+`, schema: member },
    ];
  }

  function scopeOf(command: CommandModel): Scope {
    const options = new Set([command, ...(descendants(command) as CommandModel[])].flatMap(optionsOf));
    const routes = [...options].flatMap((option) => {
      const offered = isOffered(option) && option.owner.lineage.length <= command.lineage.length;
      const olds = asList(option.settings.renamedFrom).map((old) => ({
        option,
        path: old.split('.'),
        offered,
        old: true,
      }));
      return [{ option, path: option.path, offered }, ...olds];
    });
    const claims = [...new Set([...options].map(({ owner }) => owner))]
      .flatMap(({ keys }) => [...keys])
      .filter(([, { option }]) => options.has(option));
    const groups = groupsIn(command.scope).map(
      ({ keys, group }) => [keys.join('.'), textOf(context, group.settings.description)] as const,
    );
    return { command, routes, groups: new Map(groups), claims };
  }

  const tableOf = (keys: readonly Key[], isOpen: boolean): JsonSchema => ({
    anyOf: [keysSchema(keys, model.open || isOpen), NULL],
  });

  /** The description of the group at `keys`. One that only old names lead through is deprecated like them. */
  function notesOn({ groups, routes }: Scope, keys: readonly string[]): JsonSchema {
    const leadsThrough = ({ path, old }: Route): boolean =>
      !old && keys.every((key, at) => foldKey(key) === foldKey(path[at] ?? ''));
    return { description: groups.get(keys.join('.')), deprecated: routes.some(leadsThrough) ? undefined : true };
  }

  /** The keys of the group at `above`. */
  function groupKeys(scope: Scope, above: readonly string[]): Key[] {
    const start = flatKey(above.join(''));
    const routes = scope.routes.filter(
      ({ path }) => path.length > above.length && above.every((key, index) => foldKey(key) === foldKey(path[index]!)),
    );
    const inner = routes.flatMap((route) => {
      const { option, path, offered } = route;
      const rest = path.slice(above.length);
      const dotted = (count: number): string => rest.slice(0, count).map(spelled).join('\\.');
      const nameAt = (count: number): string | undefined => (count === 1 && offered ? rest[0] : undefined);
      const groups = rest.slice(1).map((_, index) => {
        const group = path.slice(0, above.length + index + 1);
        const label = offered && isShown(scope.command.hidden) ? labelOf(scope.command, group) : undefined;
        const schema = define(`${scope.command.path}/${flatKey(group.join('/'))}`, label, () =>
          defined({
            ...notesOn(scope, group),
            ...tableOf(groupKeys(scope, group), isLoose(option.owner.scope, group)),
          }),
        );
        return { pattern: dotted(index + 1), name: nameAt(index + 1), schema };
      });
      const isClaimed = rest.length > 1 && option.owner.keys.get(flatKey(path.join('')))?.option === option;
      return [...groups, ...(isClaimed ? [] : valueKeys(dotted(rest.length), route, nameAt(rest.length)))];
    });
    const flat = scope.claims
      .filter(([name]) => name.length > start.length && name.startsWith(start))
      .flatMap(([name, claim]) => valueKeys(spelled(name.slice(start.length)), claim));
    return [...inner, ...flat];
  }

  const sections = new Map<CommandModel, Key[]>();

  function sectionKeys(command: CommandModel): Key[] {
    if (sections.has(command)) return sections.get(command)!;
    const scope = scopeOf(command);
    let keys = groupKeys(scope, []);
    for (const child of command.children) {
      const offered = isShown(child.hidden);
      const below = sectionKeys(child);
      // A group of the same name shares the table with the section.
      const shared = groupKeys(scope, [child.name]).filter(() =>
        scope.routes.some(({ path }) => path.length > 1 && foldKey(path[0]!) === foldKey(child.name)),
      );
      const schema = define(child, offered ? labelOf(child, []) : undefined, () =>
        defined({
          description: offered ? summarize(context, child).description : undefined,
          ...tableOf([...shared, ...below], isLoose(child.scope, [])),
        }),
      );
      const spellings = [spelled(child.name), ...(child.definition.aliases ?? []).map(exactly)];
      keys = keys.concat(
        spellings.map((pattern, index) => ({ pattern, name: offered && index === 0 ? child.name : undefined, schema })),
        below.map(({ pattern, schema: inner }) => ({
          pattern: `(?:${spellings.join('|')})[. ]${pattern}`,
          schema: inner,
        })),
      );
    }
    sections.set(command, keys);
    return keys;
  }

  const text = { type: 'string' };
  const top = keysSchema(sectionKeys(model.root), model.open || isLoose(model.root.scope, []));
  const directives = { $schema: text, $extends: { anyOf: [text, { type: 'array', items: text }] } };
  return defined({
    $schema: DRAFT,
    title: model.definition.name,
    description: summarize(context, model.root).description,
    ...top,
    // A file that holds only comments is null.
    type: ['object', 'null'],
    properties: { ...(top.properties as object), ...directives },
    $defs: Object.fromEntries(definitions),
  });
}
