// What a layout knows of the library that it stands for, and what the rest of varve may ask a layout.
import type { Reading, Source, SourceContext, TreeLayer, VariablesLayer } from '../../sources/contract/source.js';
import type { Draft } from '../../sources/file/read-bytes.js';
import type { Plan } from '../load/plan.js';

/** What a library read. */
export interface Found {
  /** Lowest first. */
  readonly layers: readonly TreeLayer[];
  /** The variables that it maps to keys. */
  readonly taken?: readonly string[];
  /** What it would answer when asked for a variable that is no setting. */
  readonly variable?: (name: string) => unknown;
  /** The variables that would set what lies at `keys`, or a part of it. */
  readonly variablesFor?: (keys: readonly string[]) => string[];
}

/** A library that gives settings. */
export interface SettingsLibrary {
  readonly name: string;
  /** What is wrong, and where it looked, goes into `draft`. */
  read(context: SourceContext, draft: Draft): Found;
  /** The layers that lie over the flags. */
  readonly overrides?: (beneath: readonly TreeLayer[], context: SourceContext, draft: Draft) => readonly TreeLayer[];
  /** Words of the command line that it reads itself. */
  readonly takesWord?: (word: string) => boolean;
  /** With no schema, any flag sets a key. */
  readonly readsFlags?: boolean;
  /** The profiles that it has files for, each as the input `profile` takes it. */
  readonly profiles?: (context: SourceContext) => string[];
  /** Whether a file of this name holds the settings of one machine. */
  readonly isLocal?: (name: string) => boolean;
}

/** Files of variables, lowest first, on either side of the process's own. */
export interface EnvFiles {
  readonly beneath: readonly VariablesLayer[];
  readonly over: readonly VariablesLayer[];
}

/** A library that adds variables, which the libraries after it see. */
export interface VariablesLibrary {
  readonly name: string;
  readEnvFiles(context: SourceContext, draft: Draft): EnvFiles;
}

export type Library = SettingsLibrary | VariablesLibrary;

export interface LayoutSource extends Source {
  readonly libraries: readonly SettingsLibrary[];
}

export interface LayoutReading extends Reading {
  /** By the name of the library. */
  readonly found: ReadonlyMap<string, Found>;
}

const librariesOf = ({ sources }: Plan): SettingsLibrary[] =>
  sources.flatMap((source) => (source as Partial<LayoutSource>).libraries ?? []);

/** The profiles that the plan's layout has files for. With no layout there are none. */
export const layoutProfiles = (plan: Plan): string[] =>
  librariesOf(plan).flatMap((library) => library.profiles?.(plan.context) ?? []);

/** Whether the plan's layout takes a file for the settings of one machine, as node-config does `local.json`. */
export const isLocalToLayout = (plan: Plan, path: string): boolean =>
  librariesOf(plan).some((library) => library.isLocal?.(path.split(/[/\\]/).at(-1)!));
