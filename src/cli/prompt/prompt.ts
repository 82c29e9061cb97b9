// Asks at a terminal for the values that no source gave.
import { provide } from '../../../sources/contract/provider.js';
import type { Fault, Reading } from '../../../sources/contract/source.js';
import { untyped } from '../../../sources/contract/tree.js';
import { ownText, spell, type Catalog } from '../../../sources/text/phrase.js';
import type { Readings } from '../../load/further.js';
import { resolveReadings } from '../../load/load.js';
import type { Outcome } from '../../load/outcome.js';
import { say } from '../../messages/cli.js';
import { problemOf, problemText } from '../../report/problems.js';
import { holdsSecret } from '../../resolve/state/secret-flow.js';
import { slotAt } from '../../resolve/state/slot.js';
import { optionsOf, type OptionModel } from '../../schema/model.js';
import type { Streams } from '../streams/streams.js';
import { openTerminal, type Terminal } from './terminal.js';

/** The origin of an answer. */
const PROMPT = { kind: 'override', name: 'prompt' } as const;

const isMissing = ({ code }: Fault): boolean => code === 'missing-option' || code === 'missing-setting';
const isAbout = ({ path }: Fault, option: OptionModel): boolean => `${path}.`.startsWith(`${option.path.join('.')}.`);

/** The next option to ask for. There is none while a problem stands that no answer can mend. */
function nextQuestion({ plan, resolution }: Outcome, asked: ReadonlySet<OptionModel>): OptionModel | undefined {
  const open = optionsOf(plan.command).filter((option) => {
    const slot = option.settings.prompt && !asked.has(option) ? slotAt(resolution.root, option.path) : undefined;
    return slot?.status === 'done' && slot.value === undefined;
  });
  const mayBeMended = (fault: Fault): boolean =>
    isMissing(fault)
      ? open.some((option) => isAbout(fault, option))
      : fault.code === 'check-failed' && fault.origin === undefined;
  return resolution.problems.every(mayBeMended) ? open[0] : undefined;
}

/** One answer, as the text that a variable would hold. Nothing at the end of the input. */
async function ask(terminal: Terminal, option: OptionModel, catalog: Catalog): Promise<string | undefined> {
  const { type, settings } = option;
  const path = option.path.join('.');
  const label = settings.description
    ? say('prompt.described', { description: ownText(settings.description, catalog), path })
    : path;
  const question = (id: Parameters<typeof say>[0]): string => spell(say(id, { label }), catalog);

  if (holdsSecret(option)) return terminal.ask(question('prompt.secret'), { echo: false });
  if (type.name === 'boolean') {
    const answer = await terminal.ask(question('prompt.switch'));
    return answer?.trim().replace(/^y$/i, 'yes').replace(/^n$/i, 'no');
  }
  if (type.form !== 'scalar' || !type.choices) return terminal.ask(question('prompt.value'));

  // Beside choices that are numbers themselves, a number in the list could be taken two ways.
  const names = [...type.choices.keys()];
  const isNumbered = ![...type.choices].flat(2).some((name) => /^\d+$/.test(name));
  const list = names.map((name, index) => `  ${isNumbered ? `${index + 1}) ` : ''}${name}`);
  terminal.show([question('prompt.value').trimEnd(), ...list].join('\n'));
  const answer = await terminal.ask(question('prompt.choose'));
  return (isNumbered && /^\s*\d+\s*$/.test(answer ?? '') && names[Number(answer) - 1]) || answer;
}

/** Resolves again, with the answers as one more source. They are in the plan, so `watch` keeps them. */
function resolveWith({ plan }: Outcome, readings: Readings, answers: Map<OptionModel, string>): Outcome {
  const reading: Reading = {
    layers: Array.from(answers, ([{ path }, text]) => ({
      ...PROMPT,
      form: 'tree',
      mount: path,
      tree: untyped(text),
      literal: true,
    })),
    faults: [],
    lookups: [{ ...PROMPT, found: true }],
  };
  const source = provide({ ...PROMPT, read: () => reading });
  return resolveReadings(
    { ...plan, sources: [...plan.sources, source] },
    { ...readings, own: [...readings.own, reading] },
  );
}

/** `first`, with the answers to all that its `prompt` options lack. Nothing if the user pressed Ctrl-C. */
export async function promptFor(first: Outcome, readings: Readings, streams: Streams): Promise<Outcome | undefined> {
  const { catalog } = first.plan;
  const asked = new Set<OptionModel>();
  let answers = new Map<OptionModel, string>();
  let outcome = first;
  let terminal: Terminal | undefined;
  try {
    for (let option; (option = nextQuestion(outcome, asked));) {
      terminal ??= openTerminal(streams);
      const answer = await ask(terminal, option, catalog);
      if (answer === undefined) return terminal.wasInterrupted() ? undefined : outcome;

      const more = answer === '' ? answers : new Map([...answers, [option, answer]]);
      const tried = answer === '' ? outcome : resolveWith(first, readings, more);
      const refusal = tried.resolution.problems.find(
        (fault) => isAbout(fault, option) && (fault.origin ?? isMissing(fault)),
      );
      if (refusal) terminal.show(problemText(problemOf({ code: refusal.code, says: refusal.says }, catalog)));
      else {
        [outcome, answers] = [tried, more];
        asked.add(option);
      }
    }
    return outcome;
  } finally {
    await terminal?.close();
  }
}
