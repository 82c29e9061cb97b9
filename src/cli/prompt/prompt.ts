// Asks at a terminal for the values that no source gave.
import { provide } from '../../../sources/contract/provider.js';
import type { Fault, Reading } from '../../../sources/contract/source.js';
import { untyped } from '../../../sources/contract/tree.js';
import type { Readings } from '../../load/further.js';
import { readAndResolve } from '../../load/load.js';
import type { Outcome } from '../../load/outcome.js';
import { problemOf, problemText } from '../../report/problems.js';
import { slotAt } from '../../resolve/state/slot.js';
import { optionsOf, type OptionModel } from '../../schema/model.js';
import type { Streams } from '../streams/streams.js';
import { ask } from './question.js';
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

/** Resolves again, with the answers as one more source. They are in the plan, so `watch` keeps them. */
function resolveWith(
  { plan }: Outcome,
  { own, further }: Readings,
  answers: Map<OptionModel, string>,
): Promise<Outcome> {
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
  const answered = { ...plan, sources: [...plan.sources, source] };
  // An answer may turn on an option whose value is a reference.
  return readAndResolve(answered, { own: [...own.slice(0, plan.sources.length), reading], further });
}

/** `first`, with the answers to all that its `prompt` options lack. Nothing if the user pressed Ctrl-C. */
export async function promptFor(first: Outcome, streams: Streams): Promise<Outcome | undefined> {
  const { catalog } = first.plan;
  const asked = new Set<OptionModel>();
  let answers = new Map<OptionModel, string>();
  let current = first;
  let terminal: Terminal | undefined;
  try {
    for (let option; (option = nextQuestion(current, asked));) {
      terminal ??= openTerminal(streams);
      const answer = await ask(terminal, option, catalog);
      if (answer === undefined) return terminal.wasInterrupted() ? undefined : current;

      const more = answer === '' ? answers : new Map([...answers, [option, answer]]);
      const tried = answer === '' ? current : await resolveWith(first, current.readings, more);
      const refusal = tried.resolution.problems.find(
        (fault) => isAbout(fault, option) && (fault.origin ?? isMissing(fault)),
      );
      if (refusal) terminal.show(problemText(problemOf({ code: refusal.code, says: refusal.says }, catalog)));
      else {
        [current, answers] = [tried, more];
        asked.add(option);
      }
    }
    return current;
  } finally {
    await terminal?.close();
  }
}
