// An option as the user holds it, and the tree of options that a definition takes.
import { isPlainObject } from '../../sources/contract/tree.js';
import { foldKey } from '../../sources/text/spelling.js';
import { faultyDefinition } from './faulty-definition.js';
import type { Field, Shape } from './option-type.js';
import type { Settings } from './settings.js';
import { newSpeller, topPath, type SpelledPath } from './spelled-path.js';
import { groupOf, isGroup } from './types/structures.js';

/** What `opt.*` gives. It is plain data, and may be used in several places. */
export interface Option<
  Value = unknown,
  Present extends boolean = boolean,
  Local extends boolean = boolean,
  Input = unknown,
  Public = unknown,
> {
  /** For varve's own use. */
  readonly '~shape': unknown;
  /** For the type checker only. */
  readonly '~types'?: {
    readonly value: Value;
    readonly present: Present;
    readonly local: Local;
    readonly input: Input;
    /** `[part]` if a part of it is public. */
    readonly public: Public;
  };
}

/** Options by their keys. A nested object is a group. */
export interface Options {
  readonly [key: string]: Option | Options;
}

const GROUP = 'varve.group';

/** What to spread into a group's options to give it settings, or a type. Each key is new, so spread groups keep theirs. */
export const groupMark = (shape: Partial<Shape>): object => ({ [Symbol(GROUP)]: shape });

/** The settings of a group that is made of two. Both keep their checks. */
export function joinSettings(first: Settings, second: Settings): Settings {
  const rules = [first.rules ?? [], second.rules ?? []].flat();
  const validate = [first.validate ?? [], second.validate ?? []].flat();
  return { ...second, ...first, ...(rules.length > 0 && { rules }), ...(validate.length > 0 && { validate }) };
}

/** What the marks on `options` say of their group. */
function groupShapeOf(options: Options): Partial<Shape> | undefined {
  const symbols = Object.getOwnPropertySymbols(options);
  return symbols.length === 0 ? undefined : joinMarks(options, symbols);
}

function joinMarks(options: Options, symbols: readonly symbol[]): Partial<Shape> {
  const marks = symbols.flatMap((key) => (key.description === GROUP ? (Reflect.get(options, key) as Shape) : []));
  const settings = marks.map((mark) => mark.settings).reduce(joinSettings, {});
  // The description of one is not that of them all.
  return { type: marks[0]?.type, settings: marks.length > 1 ? { ...settings, description: undefined } : settings };
}

export const shapeOf = (option: unknown): Shape | undefined =>
  (option as Option | undefined)?.['~shape'] as Shape | undefined;

function isOptionAt(fields: ReadonlyMap<string, Field>, [key, ...below]: readonly string[]): boolean {
  const field = fields.get(foldKey(key ?? ''));
  if (!field || field.key !== key) return false;
  return isGroup(field) ? isOptionAt(field.type.fields, below) : below.length === 0;
}

/** Throws unless each of `rules` names options among `fields`. */
export function checkRules(
  where: string | readonly string[],
  fields: ReadonlyMap<string, Field>,
  rules: NonNullable<Settings['rules']>,
): void {
  for (const { kind, paths } of rules) {
    const unknown = paths.find((path) => !isOptionAt(fields, String(path).split('.')));
    if (unknown !== undefined)
      throw faultyDefinition(where, `rule.${kind} names ${unknown}, which is not one of its options`);
  }
}

/** Reads a tree of options into a group. `makeField` makes the field of each option, from its path. */
export function readGroup(
  options: Options,
  makeField: (shape: Shape, path: SpelledPath) => Field = (shape, { keys }) => ({ ...shape, key: keys.at(-1)! }),
  above = topPath(),
  spell = newSpeller(),
): ReturnType<typeof groupOf> {
  const fields = new Map<string, Field>();
  for (const key of Object.keys(options)) {
    const member = options[key];
    const path = spell(above, key);
    const { keys, folded } = path;
    const twin = fields.get(folded);
    if (twin) throw faultyDefinition(keys, `it is the same key in a file as ${[...above.keys, twin.key].join('.')}`);
    if (folded === '' || key.includes('.')) throw faultyDefinition(keys, 'a key needs a letter or digit, and no dot');

    const shape = shapeOf(member);
    if (shape) fields.set(folded, makeField(shape, path));
    else if (isPlainObject(member)) fields.set(folded, readGroup(member as Options, makeField, path, spell));
    else throw faultyDefinition(keys, 'it must be an option such as opt.string(), or a group of options');
  }
  const group = groupOf(above.keys.at(-1) ?? '', fields, groupShapeOf(options));
  if (group.settings.rules) checkRules(above.keys.length > 0 ? above.keys : 'a group', fields, group.settings.rules);
  return group;
}
