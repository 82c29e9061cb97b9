// A run is one load: of one profile or container, under one command.
import type { Fault, Layer, Reading, Source } from '../../sources/contract/source.js';
import { untyped } from '../../sources/contract/tree.js';
import { foldKey } from '../../sources/text/spelling.js';
import type { Outcome } from '../load/outcome.js';
import type { Plan } from '../load/plan.js';
import { needsOf } from '../resolve/extensions/unknown.js';
import type { Model } from '../schema/model.js';
import type { Loader, Program } from './loader.js';

/** A variable that the environment must have, and the option that it is for. */
export interface Need {
  readonly variable: string;
  readonly path?: string;
}

export interface Run {
  /** The empty text is no profile. A run has this or `container`. */
  readonly profile?: string;
  readonly container?: string;
  readonly command: string;
  readonly outcome: Outcome;
  readonly problems: readonly Fault[];
  readonly warnings: readonly Fault[];
  readonly needs: readonly Need[];
  readonly skipped: number;
}

/** Every command that can run. One with a default command never does itself. */
export const commandsOf = ({ commands }: Model): string[] =>
  [...commands.values()].filter(({ defaultCommand }) => !defaultCommand).map(({ path }) => path);

/** With no command line at hand, a required positional will be there and is unknown. */
export function anyPositionals({ command }: Plan): Layer[] {
  const tree = { ...untyped(''), unknown: true };
  const required = command.positionals.filter((positional) => positional.required);
  return required.map(({ path }) => ({ form: 'tree', kind: 'flag', name: `<${path.join('.')}>`, mount: path, tree }));
}

export function runOf(outcome: Outcome): Run {
  const { plan, resolution } = outcome;
  // Under a command that does not exist, nothing else can be judged.
  const lost = resolution.problems.find(({ code }) => code === 'unknown-command');
  const needs = needsOf(resolution);
  // What is needed cannot be checked against its type either.
  const unchecked = needs.filter(({ path }) => path !== undefined && !resolution.skipped.includes(path));
  return {
    command: plan.command.path,
    outcome,
    problems: lost ? [lost] : resolution.problems,
    warnings: resolution.warnings,
    needs: needs.flatMap(({ variable, path }) => (variable === undefined ? [] : { variable, path })),
    skipped: resolution.skipped.length + unchecked.length,
  };
}

/** An option that a layout maps a variable to needs that one, and not the one that is named after the option. */
export function withMappedNeeds(run: Run, mapped: ReadonlyMap<string, string>): Run {
  if (mapped.size === 0) return run;
  const variables = new Map([...mapped].map(([variable, path]) => [path, variable]));
  const needs = run.needs.map((need) => ({
    ...need,
    variable: variables.get(foldKey(need.path ?? '')) ?? need.variable,
  }));
  return { ...run, needs };
}

const hideEnvironment = (layer: Layer): Layer =>
  layer.kind === 'env' && layer.form === 'variables' ? { ...layer, hides: '' } : layer;

/** Only the command line, `NAME_FILE`, a folder of secrets and another library's layout read otherwise under another command. */
const isSameUnderAll = (source: Source, { layers }: Reading): boolean =>
  ['default', 'dotenv', 'env'].includes(source.kind) || (source.kind === 'file' && source.name === 'files')
    ? layers.every((layer) => layer.form !== 'variables' || !layer.variables.some(({ name }) => name.endsWith('_FILE')))
    : false;

/** A profile in an environment that is not known. With no `commands`, it runs that of the program's inputs. */
export function runProfile(program: Program, loader: Loader, profile: string, commands?: readonly string[]): Run[] {
  const given = { ...program.inputs(profile || undefined), env: {} };
  const kept: Reading[] = [];
  return (commands ?? [given.command]).map((command) => {
    const plan = loader.plan({ ...given, command });
    function read(source: Source, index: number): Reading {
      const reading = loader.read(source, plan);
      const layers = [...(reading.commandLine ? anyPositionals(plan) : []), ...reading.layers.map(hideEnvironment)];
      return isSameUnderAll(source, reading) ? (kept[index] = { ...reading, layers }) : { ...reading, layers };
    }
    const own = plan.sources.map((source, index) => kept[index] ?? read(source, index));
    return { ...runOf(loader.resolve(plan, own)), profile };
  });
}
