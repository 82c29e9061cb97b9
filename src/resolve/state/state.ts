// What the stages of one resolution work on, and the seam through which optional parts join them.
import type { Limits } from '../../../sources/contract/limits.js';
import type { Fault, Layer, Origin, ProblemCode } from '../../../sources/contract/source.js';
import type { Scalar } from '../../../sources/contract/tree.js';
import type { Expansion, Stop, UNKNOWN } from '../../expand/evaluate.js';
import type { CommandModel, Model } from '../../schema/model.js';
import type { Disk } from '../../schema/option-type.js';
import type { Candidate } from './candidate.js';
import type { Bound, Slot } from './slot.js';
import type { Definition, Variables } from './variables.js';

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
  /** The variables that steer this load, and so set no key. */
  readonly steering: readonly string[];
  readonly unused: UnusedKey[];
}

/** What one tree layer gave when it was bound. */
export interface Binding {
  readonly layer: Layer;
  /** The layer that its candidates name. */
  readonly named: Layer;
  readonly command: CommandModel;
  readonly bound: readonly Bound[];
  readonly secrets: ReadonlySet<string | Scalar>;
  /** It gave nothing else, and would give the same beside any other layers. */
  readonly mayBeKept: boolean;
}

/** What has a placeholder: an option's value, or by its name an entry of a `.env` file. */
export type Owner = Slot | string;

/** After binding, a placeholder or a function of the program's can ask for any slot at any step. */
export interface SlotState extends State {
  /** Lowest first. */
  readonly layers: readonly Layer[];
  /** Gives a slot its children. */
  readonly open: (slot: Slot) => Slot;
  /** Gives a slot its value. */
  readonly fill: (slot: Slot) => Slot;
  /** Those whose placeholders or computed defaults are being worked out, outermost first. */
  readonly chain: Owner[];
  /** The path of each check that needed an unknown value. */
  readonly skipped: string[];
  readonly extensions: readonly Extension[];
}

export interface MergeState extends SlotState {
  /** The layer of the defaults, and its place in the stack. */
  readonly defaults: { readonly layer: Layer; readonly rank: number };
  /** Absent when placeholders are turned off. */
  readonly expansion: Expansion | undefined;
  /** The root of an earlier resolution, whose slots may be used again. */
  readonly earlier: { readonly root: Slot; readonly mustLast: Slot['lasts'] } | undefined;
}

/** A value with `reload: false` that its sources have changed. */
export interface Waiting {
  readonly path: string;
  /** What it will be after a restart. Secrets are masked. */
  readonly value: unknown;
  readonly origin?: Origin;
}

export interface DecodeState extends SlotState {
  readonly disk: Disk | undefined;
  /** The root of the snapshot in use. */
  readonly previous: Slot | undefined;
  readonly waiting: Waiting[];
}

export type ResolverState = MergeState & DecodeState;

/** What a reference gives: its text, unless one of the faults is fatal. */
export interface Referenced {
  readonly text?: string;
  readonly faults: readonly Fault[];
  /** Its store cannot be reached. */
  readonly isOutage?: boolean;
}

/** A text whose placeholders are being expanded. */
export interface Site {
  readonly candidate: Candidate;
  readonly owner: Owner;
  /** The variable that it is the value of, if it is one. */
  readonly self: Definition | undefined;
}

/** Where the placeholders of one text look things up. */
export interface Lookups {
  /** The definition that the text sees, or the value from an environment that is no layer. */
  variable(name: string): Definition | string | undefined;
  /** Whether a variable that is not set here may be set where the program runs. `isNeeded`: the text wants it. */
  isHidden(name: string, isNeeded: boolean): boolean;
  /** Whether the text may read a setting, which is filled. */
  mayRead(slot: Slot): boolean;
  /** The schemes that `reference` reads. */
  readonly schemes: readonly string[];
  reference(scheme: string, key: string): Referenced | typeof UNKNOWN;
  /** What `${V:=d}` has assigned. */
  readonly assigned: Map<string, string>;
}

/** A candidate's text says nothing, so the one beneath it counts. */
export const UNSET = Symbol('unset');

/** An optional part of resolving. Its steps are listed in the order in which a value meets them. */
export interface Extension {
  /** A layer as it is to be bound. */
  layer?(layer: Layer): Layer;
  /** Sees each scalar before its text is used, and may stop it. */
  admit?(state: ResolverState, candidate: Candidate, owner: Owner): Stop | undefined;
  /** Changes what placeholders see. An earlier extension wraps a later one. */
  lookups?(usual: Lookups, state: ResolverState, site: Site): Lookups;
  /** Sees each text once it is expanded, and may stop it or set it aside. */
  judge?(state: ResolverState, slot: Slot, candidate: Candidate, text: string): Stop | typeof UNSET | undefined;
  /** Sees each slot that has been given children, before they are filled. */
  opened?(state: ResolverState, slot: Slot): void;
  /** Whether a value that is wanted and missing will be there when the program runs. */
  supplies?(state: SlotState, slot: Slot, complaint?: { reason: string; missed: readonly Slot[] }): boolean;
  /** Gives the value of the root in place of its children's. */
  rootValue?(state: ResolverState): unknown;
}

/** What resolving gives. The snapshot keeps it, to explain its values. */
export interface Resolution extends Pick<MergeState, 'model' | 'secrets' | 'root' | 'defaults' | 'layers'> {
  /** One for each of `layers` that is a tree. */
  readonly bindings: readonly (Binding | undefined)[];
  /** With any of these, the values are not whole. */
  readonly problems: readonly Fault[];
  readonly warnings: readonly Fault[];
  readonly waiting: readonly Waiting[];
  /** The paths of `waiting`. */
  readonly needsRestart: readonly string[];
  readonly unused: readonly UnusedKey[];
  readonly skipped: readonly string[];
}
