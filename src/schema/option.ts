// An option as the user holds it, and the tree of options that a definition takes.
import { isPlainObject } from '../../sources/contract/tree.js';
import { faultyDefinition } from './faulty-definition.js';
import type { Field, Shape } from './option-type.js';
import { newSpeller, topPath, type SpelledPath } from './spelled-path.js';
import { groupOf } from './types/structures.js';

/** What `opt.*` gives. It is plain data, and may be used in several places. */
export interface Option<
  Value = unknown,
  Present extends boolean = boolean,
  Local extends boolean = boolean,
  Input = unknown,
> {
  /** For varve's own use. */
  readonly '~shape': unknown;
  /** For the type checker only. */
  readonly '~types'?: {
    readonly value: Value;
    readonly present: Present;
    readonly local: Local;
    readonly input: Input;
  };
}

/** Options by their keys. A nested object is a group. */
export interface Options {
  readonly [key: string]: Option | Options;
}

/** The key under which the options of a `schema`'s object keep the type and settings of their group. */
export const GROUP = Symbol('group');

export const groupShapeOf = (options: Options | undefined): Shape | undefined =>
  (options as { [GROUP]?: Shape })?.[GROUP];

export const shapeOf = (option: unknown): Shape | undefined =>
  (option as Option | undefined)?.['~shape'] as Shape | undefined;

/** Reads a tree of options. `makeField` makes the field of each option, from its path. */
export function fieldsOf(
  options: Options,
  makeField: (shape: Shape, path: SpelledPath) => Field,
  above = topPath(),
  spell = newSpeller(),
): Map<string, Field> {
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
    else if (isPlainObject(member))
      fields.set(
        folded,
        groupOf(key, fieldsOf(member as Options, makeField, path, spell), groupShapeOf(member as Options)),
      );
    else throw faultyDefinition(keys, 'it must be an option such as opt.string(), or a group of options');
  }
  return fields;
}
