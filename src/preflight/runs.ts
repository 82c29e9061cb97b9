// One run is the program's own load, for one profile or container and one command, with nothing of this machine in it.
import { resolve } from 'node:path';
import type { Fault, Layer, Reading, Source } from '../../sources/contract/source.js';
import { untyped } from '../../sources/contract/tree.js';
import { isLocalToLayout } from '../compat/library.js';
import { inputsOf, type Inputs } from '../load/inputs.js';
import { resolvePlan, type Outcome } from '../load/outcome.js';
import { planLoad, type Plan } from '../load/plan.js';
import { needsOf, unknownValues } from '../resolve/extensions/unknown.js';
import type { Config } from '../schema/definition.js';
import { isRequired, optionsOf, type Model } from '../schema/model.js';
import type { Container, Mount } from './deployment/container.js';
import { findProfiles, PROBE } from './profiles.js';
import { isSearch, readSource } from './readings.js';
import type { Repository } from './repository.js';
import { viewOf, type View } from './view.js';

/** A definition in its repository. */
export interface Program {
  readonly config: Config;
  readonly repository: Repository;
  /** What the command line adds to the definition's own inputs. */
  inputs(profile: string | undefined): Inputs;
}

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

/** The files as `container` sees them, or as any clone of the repository has them. */
export function viewFor({ config, repository, inputs }: Program, container?: Container, parsed = new Map()): View {
  const plan = planLoad(config, { ...inputs(undefined), argv: [], env: {} });
  return viewOf(repository, { container, parsed, isLocal: (path) => isLocalToLayout(plan, path) });
}

export function planIn(view: View, { config, repository }: Program, given: Inputs): Plan {
  const cwd = resolve(repository.cwd, inputsOf<Inputs>(config).cwd ?? '');
  const plan = planLoad(config, { ...given, cwd, decrypt: false }, undefined, view.fs);
  return { ...plan, extensions: [unknownValues({ cannotSee: view.cannotSee })] };
}

/** With no command line at hand, a required positional will be there and is unknown. */
export function anyPositionals({ command }: Plan): Layer[] {
  const tree = { ...untyped(''), unknown: true };
  const required = optionsOf(command).filter((option) => option.settings.positional && isRequired(option));
  return required.map(({ path }) => ({ form: 'tree', kind: 'flag', name: `<${path.join('.')}>`, mount: path, tree }));
}

/** Resolves, once it has read the files that the values name. */
export function outcomeIn(view: View, plan: Plan, own: readonly Reading[], used?: Set<Mount>): Outcome {
  const further = new Map<string, Reading>();
  for (;;) {
    const outcome = resolvePlan(plan, { own, further });
    const wanted = [...outcome.unread];
    if (wanted.length === 0) return outcome;
    for (const [id, source] of wanted) further.set(id, readSource(source, plan.context, view, used));
  }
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

export interface Profiles {
  /** The empty text, for no profile, and then each that the repository has. */
  list(): string[];
  /** With no `commands`, that of `argv`. */
  run(profile: string, commands?: readonly string[]): Run[];
}

/** The program under its profiles, in an environment that is not known. */
export function profilesOf(program: Program): Profiles {
  const view = viewFor(program);

  function list(): string[] {
    const plan = planIn(view, program, { ...program.inputs(PROBE), env: {}, argv: [] });
    return [
      '',
      ...findProfiles(
        plan,
        plan.sources.map((source) => readSource(source, plan.context, view)),
      ),
    ];
  }

  function run(profile: string, commands?: readonly string[]): Run[] {
    const given = { ...program.inputs(profile || undefined), env: {} };
    /** What the search finds is the same under every command. */
    let found: Reading | undefined;
    return (commands ?? [given.command]).map((command) => {
      const plan = planIn(view, program, { ...given, command });
      function read(source: Source): Reading {
        if (isSearch(source, plan.context)) return (found ??= readSource(source, plan.context, view));
        const reading = readSource(source, plan.context, view);
        if (reading.commandLine) return { ...reading, layers: [...anyPositionals(plan), ...reading.layers] };
        const hide = (layer: Layer): Layer =>
          layer.kind === 'env' && layer.form === 'variables' ? { ...layer, hides: '' } : layer;
        return { ...reading, layers: reading.layers.map(hide) };
      }
      return { ...runOf(outcomeIn(view, plan, plan.sources.map(read))), profile };
    });
  }
  return { list, run };
}
