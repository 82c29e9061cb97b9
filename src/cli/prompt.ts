// Asks at a terminal for the values that no source gave.
import { ownText, spell, type Catalog } from '../../sources/phrase.js';
import { provide } from '../../sources/provider.js';
import type { Fault, Reading } from '../../sources/source.js';
import { untyped } from '../../sources/tree.js';
import { settleReadings } from '../load/load.js';
import type { Settled } from '../load/settle.js';
import { problemOf, problemText } from '../report/problems.js';
import { holdsSecret } from '../resolve/secrets.js';
import { slotAt } from '../resolve/slot.js';
import { optionsOf, type OptionModel } from '../schema/model.js';
import type { Streams } from './streams.js';
import { openTerminal, type Terminal } from './terminal.js';
import { say } from './words.js';

/** The origin of an answer. */
const PROMPT = { kind: 'override', name: 'prompt' } as const;

const isMissing = ({ code }: Fault): boolean => code === 'missing-option' || code === 'missing-setting';
const isAbout = ({ path }: Fault, option: OptionModel): boolean => `${path}.`.startsWith(`${option.path.join('.')}.`);

/** The next option to ask for. There is none while a problem stands that no answer can mend. */
function nextQuestion({ plan, result }: Settled, asked: ReadonlySet<OptionModel>): OptionModel | undefined {
  const open = optionsOf(plan.command).filter((option) => {
    const slot = option.settings.prompt && !asked.has(option) ? slotAt(result.root, option.path) : undefined;
    return slot?.state === 'done' && slot.value === undefined;
  });
  const mayBeMended = (fault: Fault): boolean =>
    isMissing(fault)
      ? open.some((option) => isAbout(fault, option))
      : fault.code === 'check-failed' && fault.origin === undefined;
  return result.problems.every(mayBeMended) ? open[0] : undefined;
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

/** Settles again, with the answers as one more source. They are in the plan, so `watch` keeps them. */
function settleWith({ plan }: Settled, readings: readonly Reading[], answers: Map<OptionModel, string>): Settled {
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
  return settleReadings({ ...plan, sources: [...plan.sources, source] }, [...readings, reading]);
}

/** `first`, with the answers to all that its `prompt` options lack. Nothing if the user pressed Ctrl-C. */
export async function promptFor(
  first: Settled,
  readings: readonly Reading[],
  streams: Streams,
): Promise<Settled | undefined> {
  const { catalog } = first.plan;
  const asked = new Set<OptionModel>();
  let answers = new Map<OptionModel, string>();
  let settled = first;
  let terminal: Terminal | undefined;
  try {
    for (let option; (option = nextQuestion(settled, asked));) {
      terminal ??= openTerminal(streams);
      const answer = await ask(terminal, option, catalog);
      if (answer === undefined) return terminal.wasInterrupted() ? undefined : settled;

      const more = answer === '' ? answers : new Map([...answers, [option, answer]]);
      const tried = answer === '' ? settled : settleWith(first, readings, more);
      const refusal = tried.result.problems.find(
        (fault) => isAbout(fault, option) && (fault.origin ?? isMissing(fault)),
      );
      if (refusal) terminal.show(problemText(problemOf({ code: refusal.code, says: refusal.says }, catalog)));
      else {
        [settled, answers] = [tried, more];
        asked.add(option);
      }
    }
    return settled;
  } finally {
    await terminal?.close();
  }
}
