// What the stages of one resolution work on. Each is given only its own part.
import type { Limits } from '../../../sources/contract/limits.js';
import type { Confinement, Fault, Layer, Origin, ProblemCode } from '../../../sources/contract/source.js';
import type { Scalar } from '../../../sources/contract/tree.js';
import type { Expansion } from '../../expand/evaluate.js';
import type { CommandModel, Model } from '../../schema/model.js';
import type { Disk, Shape } from '../../schema/option-type.js';
import type { Candidate } from './candidate.js';
import type { Slot } from './slot.js';
import type { Variables } from './variables.js';

/** A fault with the candidate that it is about, by which faults are put in the order of the sources. */
export interface RankedFault {
  readonly fault: Fault;
  readonly candidate?: Candidate;
}

/** What every stage has. */
export interface State {
  readonly model: Model;
  readonly command: CommandModel;
  readonly limits: Limits;
  readonly root: Slot;
  readonly variables: Variables;
  /** The variables that secrets are made of, and the scalars that they are: a YAML alias shares its scalar. */
  readonly secrets: Set<string | Scalar>;
  readonly faults: RankedFault[];
  readonly faultCounts: Map<ProblemCode, number>;
}

/** A key in the section of a parent of the running command, where it has no effect. */
export interface UnusedKey {
  readonly path: string;
  readonly origin: Origin;
}

export interface BindState extends State {
  /** The candidates of each option, lowest first. */
  readonly bound: Map<Shape, Candidate[]>;
  /** The variables that steer this load, and so set no key. */
  readonly steering: readonly string[];
  readonly unused: UnusedKey[];
}

/** After binding, a placeholder or a condition can ask for any slot at any step. */
export interface SlotState extends State {
  /** Gives a slot its children. */
  readonly open: (slot: Slot) => Slot;
  /** Gives a slot its value. */
  readonly fill: (slot: Slot) => Slot;
}

/** What a reference gives: its text, unless one of the faults is fatal. */
export interface Referenced {
  readonly text?: string;
  readonly faults: readonly Fault[];
}

/** Looks a key up in what has been read. `folder` is that of the layer which holds the reference. */
export type Dereference = (scheme: string, key: string, folder: string | undefined) => Referenced;

export interface MergeState extends SlotState {
  readonly bound: ReadonlyMap<Shape, Candidate[]>;
  /** The layer of the defaults, and its place in the stack. */
  readonly defaults: { readonly layer: Layer; readonly rank: number };
  /** Absent when placeholders are turned off. */
  readonly expansion: Expansion | undefined;
  /** The paths that `expand.ignore` names. */
  readonly ignored: RegExp | undefined;
  /** What `${V:=d}` has assigned, in the layers that are trusted and in those that are not. */
  readonly assigned: Readonly<Record<'trusted' | 'confined', Map<string, string>>>;
  readonly dereference: Dereference | undefined;
  readonly confinement: Confinement | undefined;
  /** Empty text that was not quoted says nothing, whatever the option's type. */
  readonly emptyIsUnset: boolean;
  /** Ciphertext is text like any other. */
  readonly takesCiphertext: boolean;
  /** The slots and `.env` entries whose placeholders are being expanded, outermost first. */
  readonly chain: (Slot | string)[];
}

export interface DecodeState extends SlotState {
  readonly disk: Disk | undefined;
  /** The root of the snapshot before, whose unchanged parts are kept. */
  readonly previous: Slot | undefined;
  readonly needsRestart: string[];
}

/** What resolving gives. The snapshot keeps it, to explain its values. */
export interface Resolution extends Pick<MergeState, 'model' | 'secrets' | 'root' | 'defaults'> {
  /** With any of these, the values are not whole. */
  readonly problems: readonly Fault[];
  readonly warnings: readonly Fault[];
  readonly needsRestart: readonly string[];
  readonly unused: readonly UnusedKey[];
}
