// The runs of one container: with its command line, or under every command if that cannot be known.
import type { Fault, Layer, Reading, Source } from '../../../sources/contract/source.js';
import type { Plan } from '../../load/plan.js';
import { say } from '../../messages/preflight.js';
import { isFatal } from '../../report/codes.js';
import { modelOf } from '../../schema/model.js';
import { controlVariable } from '../../schema/variables.js';
import { hiding, readSource } from '../readings.js';
import { anyPositionals, commandsOf, outcomeIn, planIn, runOf, viewFor, type Program, type Run } from '../runs.js';
import { programWords, type Words } from './command-line.js';
import type { Container, Given, Mount } from './container.js';
import { linkWarnings, placeFault, subPathWarnings, unreadWarnings } from './doubts.js';
import { environmentOf, placeFlag, wordText } from './environment.js';
import { faultAt } from './node.js';

export interface ContainerOptions {
  /** These beat what the container says. */
  readonly profile?: string;
  readonly command?: string;
  readonly argv?: readonly string[];
}

const isAtSameLine = (a: Fault, b: Fault): boolean =>
  a.code === b.code && a.origin?.name === b.origin?.name && a.origin?.line === b.origin?.line;

export function runContainer(program: Program, container: Container, options: ContainerOptions): Run[] {
  const model = modelOf(program.config);
  const view = viewFor(program, container);
  const environment = environmentOf(container, model, view, program.repository.cwd);
  const { profile } = options;
  const profileVariable = controlVariable(model, 'PROFILE');
  const env = profile && profileVariable ? { ...environment.record, [profileVariable]: profile } : environment.record;
  const plan = (words: readonly Given[], command: string | undefined): Plan =>
    planIn(view, program, { ...program.inputs(profile), env, argv: words.map(wordText), command });

  /** The unknown variables and words that choose files. */
  function unknownControls({ commandLine: { controls } }: Plan, words: readonly Given[]): [string, Given][] {
    return (['profile', 'config'] as const).flatMap((flag): [string, Given][] => {
      const name = controlVariable(model, flag === 'profile' ? 'PROFILE' : 'CONFIG') ?? '';
      const isItsWord = (word: Given): boolean =>
        !!controls[flag]?.some((value) => value && wordText(word).endsWith(value));
      const given = controls[flag]
        ? words.find((word) => word.unknown && isItsWord(word))
        : environment.winners.get(name);
      return given?.unknown && !(flag === 'profile' && profile) ? [[controls[flag] ? `--${flag}` : name, given]] : [];
    });
  }

  /** Nothing if an unknown word is not the value of a flag, and so may be anything. */
  function run(line: Words, command: string | undefined): Run | undefined {
    const words = 'words' in line ? line.words : [];
    const first = plan(words, command);
    const controls = unknownControls(first, words);
    const isLeft = (_: Given, at: number): boolean =>
      controls.some(([name, word]) => word === words[at] || (word === words[at + 1] && words[at]!.text === name));
    const planned =
      controls.length === 0
        ? first
        : plan(
            words.filter((word, at) => !isLeft(word, at)),
            command,
          );
    const [used, placed] = [new Set<Mount>(), new Set(controls.map(([, given]) => given))];

    function read(source: Source, index: number): Reading {
      const reading = readSource(source, planned.context, view, used);
      const place = (layer: Layer): Layer | Layer[] =>
        reading.commandLine && layer.form === 'tree' ? placeFlag(layer, words, placed) : environment.place(layer);
      const beneath = [
        ...(reading.commandLine && 'why' in line ? anyPositionals(planned) : []),
        ...(index === 0 && controls.length > 0 ? [hiding({ kind: 'file', name: controls[0]![0] })] : []),
      ];
      return { ...reading, layers: [...beneath, ...reading.layers.flatMap(place)] };
    }
    const own = planned.sources.map(read);
    const isPassedOn = (word: Given): boolean => planned.commandLine.rest.includes(wordText(word));
    if (words.some((word) => word.unknown && !placed.has(word) && !isPassedOn(word))) return undefined;

    const outcome = outcomeIn(view, planned, own, used);
    const result = runOf(outcome);
    const doubts = [
      ...container.faults.filter((fault) => !isFatal(fault)),
      ...subPathWarnings(used),
      ...unreadWarnings(container, used, outcome),
      ...linkWarnings(container, environment, outcome),
    ];
    const notes = controls.map(([name, { place }]) =>
      faultAt(place, 'unusual-value', say('deployment.unknown-control', { name })),
    );
    if ('why' in line && command !== options.command) notes.push(unknownLine(line, say('deployment.every-command')));
    else if ('why' in line && options.command === undefined) notes.push(unknownLine(line, say('deployment.no-flags')));
    // The manifest's own word on a line knows the cause, and the load's only guesses it.
    const told = (faults: readonly Fault[]): Fault[] =>
      faults
        .map((fault) => placeFault(fault, container, environment, words))
        .filter((fault) => !doubts.some((doubt) => isAtSameLine(doubt, fault)));
    const isStrict = (planned.inputs.strict as unknown) === 'all';
    const fromShell = [...environment.winners.values(), ...words].flatMap(({ needs = [] }) => needs);
    return {
      ...result,
      container: container.label,
      problems: [
        ...container.faults.filter((fault) => isFatal(fault)),
        ...(container.isPartial ? [] : told(result.problems)),
        ...(isStrict ? doubts.filter(({ code }) => code === 'mangled-value').map(asProblem) : []),
      ],
      warnings: [
        ...doubts.filter(({ code }) => !isStrict || code !== 'mangled-value'),
        ...told(result.warnings),
        ...notes,
      ],
      needs: [...result.needs, ...fromShell.map((variable) => ({ variable }))],
    };
  }

  const asProblem = (fault: Fault): Fault => ({ ...fault, code: 'bad-variable' });
  function unknownLine({ why }: Extract<Words, { why: unknown }>, hint: Fault['hint']): Fault {
    const { place } = container.entrypoint[0] ?? container.args[0] ?? container;
    return faultAt(place, 'unusual-value', say('deployment.no-words', { container: container.label, why }), hint);
  }

  const typed = options.argv?.length
    ? { words: options.argv.map((text) => ({ text, place: container.place })) }
    : undefined;
  const line = typed ?? programWords(container, model);
  const known = 'words' in line && run(line, options.command);
  if (known) return [known];
  const unknown = 'why' in line ? line : { why: say('deployment.unknown-word') };
  const commands = options.command === undefined && model.commands.size > 1 ? commandsOf(model) : [options.command];
  return commands.map((command) => run(unknown, command)!);
}
