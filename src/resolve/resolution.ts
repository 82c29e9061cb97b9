// The state of one run of the resolver.
import type { Limits } from '../../sources/limits.js';
import type { Fault, Layer } from '../../sources/source.js';
import type { Scalar } from '../../sources/tree.js';
import type { Expansion } from '../expand/evaluate.js';
import type { CommandModel, Model } from '../schema/model.js';
import type { Disk, Shape } from '../schema/option-type.js';
import type { Setting } from './setting.js';
import type { Slot } from './slot.js';
import type { Variables } from './variables.js';

/** Something that is wrong, with the setting that it is about. */
export interface Finding {
  readonly fault: Fault;
  readonly setting?: Setting;
}

export interface Resolution {
  readonly model: Model;
  readonly command: CommandModel;
  readonly limits: Limits;
  readonly disk: Disk | undefined;
  readonly root: Slot;
  /** The settings of each option, lowest first. */
  readonly bound: Map<Shape, Setting[]>;
  /** The layer of the defaults, and its place in the stack. */
  readonly defaults: { readonly layer: Layer; readonly rank: number };
  /** Absent when placeholders are turned off. */
  readonly expansion: Expansion | undefined;
  /** The paths that `expand.ignore` names. */
  readonly ignored: RegExp | undefined;
  readonly variables: Variables;
  /** The variables that steer this load, and so set no key. */
  readonly steering: readonly string[];
  /** The variables that secrets are made of, and the scalars that they are: a YAML alias shares its scalar. */
  readonly secrets: Set<string | Scalar>;
  /** The settings and `.env` entries whose placeholders are being expanded, outermost first. */
  readonly chain: (Slot | string)[];
  readonly findings: Finding[];
  /** The root of the snapshot before, whose unchanged parts are kept. */
  readonly previous: Slot | undefined;
  readonly needsRestart: string[];
  /** Gives a slot its value. It is handed in because a placeholder can ask for any slot, at any step. */
  readonly fill: (slot: Slot) => Slot;
  /** Gives a slot its children. */
  readonly open: (slot: Slot) => Slot;
}
