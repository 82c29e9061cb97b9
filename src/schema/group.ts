// A group of options with a description and checks of its own.
import { isPlainObject } from '../../sources/contract/tree.js';
import { checkGroupSettings } from './check-settings.js';
import { faultyDefinition } from './faulty-definition.js';
import type { ValuesOf } from './infer.js';
import { groupMark, type Option, type Options } from './option.js';
import type { Rule } from './rules.js';
import type { Validators } from './settings.js';

/** The dotted path of each option in a group. */
type OptionPath<Own> = string extends keyof Own
  ? string
  : { [Key in keyof Own & string]: Own[Key] extends Option ? Key : `${Key}.${OptionPath<Own[Key]>}` }[keyof Own &
      string];

/** What a group says of itself. It holds wherever the group is mounted or spread. */
export interface GroupSettings<Own = Options> {
  /** What its options are for, in help, docs and the example file. */
  readonly description?: string;
  /** Their paths count from the group. */
  readonly rules?: readonly Rule<OptionPath<Own>>[];
  /** Checks the group's values together, when each is good alone. It returns what is wrong, or nothing. */
  readonly validate?: Validators<ValuesOf<Own>>;
}

/**
 * A group that carries its own description and checks. Mount it under any key, spread it, or give it to `opt.object`,
 * `opt.map` or `opt.list`. A plain object of options is a group too.
 */
export function group<Own extends Options>(options: Own, settings: NoInfer<GroupSettings<Own>> = {}): NoInfer<Own> {
  if (!isPlainObject(options) || '~shape' in options)
    throw faultyDefinition('a group', 'it needs an object of options first');
  checkGroupSettings(`the group of ${Object.keys(options).join(', ') || 'no options'}`, settings);
  return { ...(options as Own), ...groupMark({ settings: { ...settings } as object }) };
}
