// What a program hands to `run`, as the type checker sees it.
import type { Snapshot } from '../load/snapshot.js';
import type { CommandName, Config, ScopeOf } from '../schema/definition.js';
import type { Streams } from './streams/streams.js';

/** Only a plain object joins the context. The type of an instance of a class is no `Record`. */
type Joined<Returned> = [Awaited<Returned>] extends [Record<string, unknown>] ? Awaited<Returned> : unknown;

interface Tools extends Streams {
  /** Sets the code that the run ends with, and prints nothing. An error that is thrown has the last word. */
  setExitCode(code: number): void;
  /** What the `before` hook of a command above returned. */
  readonly [provided: string]: unknown;
}

/**
 * The second argument of handlers and hooks: the streams, and the fields of each object that a `before` hook above
 * returned. `Provided` is what the root's `before` returns.
 */
export type Context<Provided = unknown> = Tools & Joined<Provided>;

/** What runs a command. What it returns is awaited, and otherwise ignored. */
export type Handler<C extends Config = Config, Name extends CommandName<C> = CommandName<C>, Provided = unknown> = (
  snapshot: Snapshot<C, Name>,
  context: Context<Provided>,
) => unknown;

/** A command and all below it. */
type AtOrBelow<C extends Config, Name extends string> = Name extends ''
  ? CommandName<C>
  : Extract<CommandName<C>, Name | `${Name} ${string}`>;

/** `before` is given `Above` and returns `Returned`. The other two are given `Provided`. */
interface Hooks<C extends Config, Name extends CommandName<C>, Provided, Above = Provided, Returned = unknown> {
  /** Runs before this command and those below it. The fields of an object that it returns join their context. */
  readonly before?: (snapshot: Snapshot<C, AtOrBelow<C, Name>>, context: Context<Above>) => Returned;
  readonly run?: Handler<C, Name, Provided>;
  /** Runs after them if `before` succeeded. `error` is what they threw, if they did. */
  readonly after?: (snapshot: Snapshot<C, AtOrBelow<C, Name>>, context: Context<Provided>, error: unknown) => unknown;
}

type Root<C extends Config> = CommandName<C> & '';

type Leaves<All> = All extends { leaf: true; command: infer Name extends string } ? Name : never;

/** A handler, or hooks, for each command by its path. Each command that has no subcommands needs a handler. */
export type Handlers<C extends Config = Config, Provided = unknown> = {
  // The root stands apart, since the checker infers nothing from inside a mapped type whose keys are not yet known.
  readonly ''?: Handler<C, Root<C>, NoInfer<Provided>> | Hooks<C, Root<C>, NoInfer<Provided>, unknown, Provided>;
} & {
  readonly [Name in Exclude<CommandName<C>, ''>]?:
    Handler<C, Name, NoInfer<Provided>> | Hooks<C, Name, NoInfer<Provided>>;
} & {
  readonly [Name in Leaves<ScopeOf<C>>]: Handler<C, Name, NoInfer<Provided>> | { readonly run: object };
};

/** The type of a key that names no command is a sentence, which the checker prints where it would print whole types. */
type Slip<Key, Name> = Key extends Name
  ? unknown
  : string extends Key
    ? unknown
    : `There is no command '${Key & string}'`;

/** The root stands apart, so that a function which is generic in the definition can pass handlers on. */
type NoSlips<Name, Given> = { readonly [Key in keyof Given]: Key extends '' ? unknown : Slip<Key, Name> };

/** One handler for all commands, or a map of them, whose keys are those of `Given`. */
export type HandlersArgument<C extends Config, Provided, Given> =
  | Handler<NoInfer<C>, CommandName<NoInfer<C>>>
  | (Handlers<NoInfer<C>, Provided> & NoSlips<CommandName<NoInfer<C>>, Given>);
