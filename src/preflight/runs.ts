// A run is one load: of one profile or container, under one command.
import type { Fault, Layer, Reading, Source } from '../../sources/contract/source.js';
import { untyped } from '../../sources/contract/tree.js';
import { HIDDEN } from '../compat/unseen.js';
import type { Outcome } from '../load/outcome.js';
import type { Plan } from '../load/plan.js';
import { say } from '../messages/preflight.js';
import { needsOf } from '../resolve/extensions/unknown.js';
import { secretTexts } from '../resolve/state/secret-texts.js';
import type { Resolution } from '../resolve/state/state.js';
import { modelOf, optionsOf, type Model, type OptionModel } from '../schema/model.js';
import { controlVariable } from '../schema/variables.js';
import { scrub } from '../secrets/mask.js';
import { foundIn, type Loader, type Program } from './loader.js';
import { ownVariables, ownWords } from './own-inputs.js';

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
  /** The names of what it reads and is not at hand, such as a Secret, by the way in which that comes in. */
  readonly unseen: Readonly<Record<string, string>>;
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

/** The complaints of checks that missed a value which may be there. */
function openChecks(resolution: Resolution): Fault[] {
  return needsOf(resolution).flatMap(({ complaint, path }): Fault | [] => {
    if (!complaint) return [];
    const reason = scrub(complaint.reason, secretTexts(resolution, resolution.root));
    const hint = say('preflight.may-fail-hint', { names: complaint.names });
    return { code: 'unusual-value', says: say('preflight.may-fail', { reason }), hint, path };
  });
}

/** The public options to which a layout maps the variable of a secret. A load finds that only once the variable is set. */
function sharedVariables({ plan, readings, resolution }: Outcome): Fault[] {
  const found = foundIn(readings.own);
  const options = found.length > 0 ? optionsOf(plan.command) : [];
  const namesOf = ({ path }: OptionModel): string[] => found.flatMap(({ variablesFor }) => variablesFor?.(path) ?? []);
  // A variable that is mapped to a group holds a part for each option.
  const isWhole = ({ path }: OptionModel, name: string): boolean =>
    !found.some(({ variablesFor }) => variablesFor?.([...path.slice(0, -1), '\0']).includes(name));
  return options.flatMap((option): Fault | [] => {
    const path = option.path.join('.');
    if (!option.settings.public || resolution.problems.some((fault) => fault.path === path)) return [];
    for (const name of namesOf(option).filter((one) => isWhole(option, one))) {
      const other = options.find((one) => one.settings.secret && namesOf(one).includes(name))?.path.join('.');
      if (other) return { code: 'bad-value', says: say('preflight.shared-variable', { path, name, other }), path };
    }
    return [];
  });
}

export function runOf(outcome: Outcome): Run {
  const { plan, resolution } = outcome;
  // Under a command that does not exist, nothing else can be judged.
  const lost = resolution.problems.find(({ code }) => code === 'unknown-command');
  // The program does not meet these, so `strict` makes no problems of them.
  const open = resolution.problems.filter(({ says }) => says.id === 'compat.may-fail');
  const problems = [...resolution.problems.filter((fault) => !open.includes(fault)), ...sharedVariables(outcome)];
  const needs = needsOf(resolution);
  // What is needed cannot be checked against its type either.
  const unchecked = needs.filter(({ path }) => path !== undefined && !resolution.skipped.includes(path));
  const hiding = resolution.layers.filter(({ hides, kind }) => hides !== undefined && kind !== 'env');
  const remote = hiding.filter(({ kind }) => kind === 'remote').map(({ name }) => name);
  return {
    command: plan.command.path,
    outcome,
    problems: lost ? [lost] : problems,
    warnings: [...resolution.warnings, ...open, ...openChecks(resolution)],
    needs: needs.flatMap(({ variable, path }) => (variable === undefined ? [] : { variable, path })),
    // The files and sources that are not at hand count as one, since nobody knows how many values they hold.
    skipped: resolution.skipped.length + unchecked.length + Number(hiding.length > 0),
    unseen: remote.length > 0 ? { '(remote)': remote.join(', ') } : {},
  };
}

/** Only the command line, `NAME_FILE`, a folder of secrets and another library's layout read otherwise under another command. */
const isSameUnderAll = (source: Source, { layers }: Reading): boolean =>
  ['default', 'dotenv', 'env'].includes(source.kind) || (source.kind === 'file' && source.name === 'files')
    ? layers.every((layer) => layer.form !== 'variables' || !layer.variables.some(({ name }) => name.endsWith('_FILE')))
    : false;

/** A profile in an environment that is not known. With no `commands`, it runs that of the program's inputs. */
export function runProfile(program: Program, loader: Loader, profile: string, commands?: readonly string[]): Run[] {
  const inputs = program.inputs(profile || undefined);
  const words = inputs.argv?.length ? undefined : ownWords(program.config);
  const { record, hidden } = ownVariables(program.config);
  const control = profile && controlVariable(modelOf(program.config), 'PROFILE');
  const env = { ...record, ...(control && control in record && { [control]: profile }), [HIDDEN]: hidden };
  const given = { ...inputs, argv: words ?? inputs.argv, env };
  const hideEnvironment = (layer: Layer): Layer[] =>
    layer.kind === 'env' && layer.form === 'variables'
      ? [...hidden.map((hides) => ({ ...layer, variables: [], hides })), layer]
      : [layer];
  const kept: Reading[] = [];
  return ((words?.length ? undefined : commands) ?? [given.command]).map((command) => {
    const plan = loader.plan({ ...given, command });
    function read(source: Source, index: number): Reading {
      const reading = loader.read(source, plan);
      const positionals = reading.commandLine && !words ? anyPositionals(plan) : [];
      const layers = [...positionals, ...reading.layers.flatMap(hideEnvironment)];
      return isSameUnderAll(source, reading) ? (kept[index] = { ...reading, layers }) : { ...reading, layers };
    }
    const own = plan.sources.map((source, index) => kept[index] ?? read(source, index));
    return { ...runOf(loader.resolve(plan, own)), profile };
  });
}
