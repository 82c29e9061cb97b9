// The runs of one container: with its command line, or under every command if that cannot be known.
import type { Fault, Layer, Reading, Source } from '../../../sources/contract/source.js';
import type { Phrase } from '../../../sources/text/phrase.js';
import { inputsOf, type Inputs } from '../../load/inputs.js';
import type { Outcome } from '../../load/outcome.js';
import type { Plan } from '../../load/plan.js';
import { say } from '../../messages/preflight.js';
import { modelOf } from '../../schema/model.js';
import { controlVariable } from '../../schema/variables.js';
import { redactor } from '../../secrets/redact.js';
import { steeringVariables } from '../layout.js';
import type { Loader, Program } from '../loader.js';
import { ownVariables, ownWords } from '../own-inputs.js';
import { hiding } from '../readings.js';
import { anyPositionals, commandsOf, runOf, type Run } from '../runs.js';
import { programWords } from './command-line.js';
import type { Container, Given, GivenVariable, Mount } from './container.js';
import { judged } from './doubts.js';
import { environmentOf, placeFlag, wordText, type Environment } from './environment.js';
import { faultAt } from './node.js';

/** These beat what the container says. */
export interface ContainerOptions {
  readonly profile?: string;
  readonly command?: string;
  readonly argv?: readonly string[];
}

/** The unknown variables and words that choose files, by the name of their variable or flag. */
function unknownControls(plan: Plan, { winners }: Environment, words: readonly Given[]): Map<string, Given> {
  const { model, commandLine, inputs } = plan;
  const controls = new Map<string, Given>();
  for (const name of steeringVariables(plan)) if (winners.get(name)?.unknown) controls.set(name, winners.get(name)!);
  for (const [flag, which] of [
    ['profile', 'PROFILE'],
    ['config', 'CONFIG'],
  ] as const) {
    const typed = commandLine.controls[flag];
    const name = typed ? `--${flag}` : (controlVariable(model, which) ?? '');
    const isTyped = (word: Given): boolean =>
      !!word.unknown && typed!.some((value) => value && wordText(word).endsWith(value));
    const given = typed ? words.find(isTyped) : winners.get(name);
    if (given?.unknown && inputs.env?.[name] === undefined) controls.set(name, given);
  }
  return controls;
}

const without = (words: readonly Given[], controls: ReadonlyMap<string, Given>): Given[] =>
  words.filter(
    (word, at) =>
      ![...controls].some(([name, given]) => given === word || (given === words[at + 1] && word.text === name)),
  );

/** Whether the search for config files, or the files that the program names, lead into a mount other than a checkout. */
export function readsMount(loader: Loader, { workingDir }: Container): boolean {
  const plan = loader.barePlan();
  const used = new Set<Mount>();
  for (const source of plan.sources) if (source.name === 'files') loader.read(source, plan, used);
  return [...used].some(({ target }) => !`${workingDir}/`.startsWith(`${target}/`));
}

/** The container with the variables that the program reads: the definition's input `env` replaces the process's. */
function asRead(container: Container, { config }: Program, assigned: readonly GivenVariable[] = []): Container {
  const { record, hidden } = ownVariables(config);
  const { place } = container;
  const own = Object.entries(record).map(([name, text]) => ({ name, text, place }));
  if (hidden.includes('')) return { ...container, variables: [...container.variables, ...assigned, ...own] };
  const unseen = hidden.map((prefix) => ({ prefix, place, from: 'inputs.env' }));
  return { ...container, variables: own, hidden: unseen, links: undefined };
}

/** What the container gives the program and is not at hand. A mount counts if it is read, or a variable names a file in it. */
function unseenIn({ hidden, mounts }: Container, { winners }: Environment, used: ReadonlySet<Mount>): Run['unseen'] {
  const isNamed = ({ target }: Mount): boolean =>
    [...winners.values()].some(({ unknown, text }) => unknown && `${text}/`.startsWith(`${target}/`));
  const unknown = mounts.filter((mount) => mount.kind === 'unknown' && (used.has(mount) || isNamed(mount)));
  const sources = hidden.map(({ prefix, from }) => (prefix ? `${from} as ${prefix}*` : from));
  return {
    ...(sources.length > 0 && { '(variables)': sources.join(', ') }),
    ...Object.fromEntries(unknown.flatMap(({ target, from }) => (from ? [[target, from]] : []))),
  };
}

/** The names of the files that were sought hold the profile, which may come from a Secret. */
function withMaskedLookups(outcome: Outcome, { winners }: Environment): Outcome {
  const { profiles, profileOrigin } = outcome.plan;
  if (!winners.get(profileOrigin?.name ?? '')?.secret) return outcome;
  const redact = redactor(profiles);
  const lookups = outcome.lookups.map((lookup) => (lookup.found ? lookup : { ...lookup, name: redact(lookup.name) }));
  return { ...outcome, lookups };
}

export function runContainer(program: Program, loader: Loader, given: Container, options: ContainerOptions): Run[] {
  const { profile } = options;
  const model = modelOf(program.config);
  const typed = options.argv?.length ? options.argv : ownWords(program.config);
  const found = programWords(given, model);
  const container = asRead(given, program, 'words' in found ? found.assigned : []);
  const environment = environmentOf(container, model, loader.view, program.repository.cwd);
  const profileVariable = profile && controlVariable(model, 'PROFILE');
  const env = profileVariable ? { ...environment.record, [profileVariable]: profile } : environment.record;

  /** With no `line`, the command line is not known. Nothing if an unknown word is no flag's value, and so may be anything. */
  function run(
    line: readonly Given[] | undefined,
    command: string | undefined,
    notes: readonly Fault[],
  ): Run | undefined {
    const planWith = (words: readonly Given[]): Plan =>
      loader.plan({ ...program.inputs(profile), env, argv: words.map(wordText), command });
    const first = planWith(line ?? []);
    const controls = unknownControls(first, environment, line ?? []);
    const words = without(line ?? [], controls);
    const plan = controls.size === 0 ? first : planWith(words);
    const [used, placed] = [new Set<Mount>(), new Set<Given>()];

    function read(source: Source, index: number): Reading {
      const reading = loader.read(source, plan, used);
      const place = (layer: Layer): Layer | Layer[] =>
        reading.commandLine && layer.form === 'tree' ? placeFlag(layer, words, placed) : environment.place(layer);
      const unseen = index === 0 ? [...controls.keys()].map((name) => hiding({ kind: 'file', name })) : [];
      const positionals = reading.commandLine && !line ? anyPositionals(plan) : [];
      return { ...reading, layers: [...unseen, ...positionals, ...reading.layers.flatMap(place)] };
    }
    const own = plan.sources.map(read);
    const isLoose = (word: Given): boolean => !placed.has(word) && !plan.commandLine.rest.includes(wordText(word));
    if (words.some((word) => word.unknown && isLoose(word))) return undefined;

    const result = runOf(loader.resolve(plan, own, used));
    const { problems, warnings } = judged(result, { container, environment, words, used });
    const unchecked = [...controls].map(([name, { place }]) =>
      faultAt(place, 'unusual-value', say('deployment.unknown-control', { name })),
    );
    const fromShell = [...environment.winners.values(), ...(line ?? [])].flatMap(({ needs = [] }) => needs);
    return {
      ...result,
      outcome: withMaskedLookups(result.outcome, environment),
      container: container.label,
      problems,
      warnings: [...warnings, ...unchecked, ...notes],
      needs: [...result.needs, ...fromShell.map((variable) => ({ variable }))],
      skipped: result.skipped + Number(container.hidden.length > 0),
      unseen: { ...result.unseen, ...unseenIn(container, environment, used) },
    };
  }

  function runBlind(why: Phrase): Run[] {
    const command = options.command ?? inputsOf<Inputs>(program.config).command;
    if (options.command !== undefined) return [run(undefined, command, [])!];
    const commands = command === undefined ? commandsOf(model) : [command];
    const { place } = container.entrypoint[0] ?? container.args[0] ?? container;
    const hint = say(commands.length > 1 ? 'deployment.every-command' : 'deployment.no-flags');
    const note = faultAt(place, 'unusual-value', say('deployment.no-words', { container: container.label, why }), hint);
    return commands.map((each) => run(undefined, each, [note])!);
  }

  const line = typed ? { words: typed.map((text) => ({ text, place: container.place })) } : found;
  if ('why' in line) return runBlind(line.why);
  const known = run(line.words, options.command, []);
  return known ? [known] : runBlind(say('deployment.unknown-word'));
}
