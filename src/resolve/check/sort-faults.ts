// The last step of a resolution: its faults are cleared of secrets, and parted into problems and warnings.
import type { Fault } from '../../../sources/contract/source.js';
import type { Filler, Phrase } from '../../../sources/text/phrase.js';
import { isFatal, type Strictness } from '../../report/codes.js';
import { scrubber } from '../../secrets/mask.js';
import { byPlace } from '../state/candidate.js';
import { secretTexts } from '../state/secret-texts.js';
import type { RankedFault, Resolution, State } from '../state/state.js';

/** Masks secrets in the parts of a message that the user's code or data wrote. */
function scrubbed(says: Phrase, clean: (reason: string) => string): Phrase {
  const { reason, cause } = says.fillers ?? {};
  const changed = (fillers: Record<string, Filler>): Phrase => ({ ...says, fillers: { ...says.fillers, ...fillers } });
  if (typeof reason === 'string') return changed({ reason: clean(reason) });
  return typeof cause === 'object' && 'id' in cause ? changed({ cause: scrubbed(cause, clean) }) : says;
}

/** Faults in the order of the sources and their text, then those that have no place. */
export function inWrittenOrder(faults: readonly RankedFault[]): RankedFault[] {
  const placed = faults.filter(({ candidate }) => candidate).sort((a, b) => byPlace(a.candidate!, b.candidate!));
  return placed.concat(faults.filter(({ candidate }) => !candidate));
}

/** `ofSources` come before those of the state. `formerSecrets` are masked beside the state's own. */
export function sortFaults(
  state: State,
  ofSources: readonly Fault[],
  strict: Strictness = false,
  formerSecrets?: () => Iterable<string>,
): Pick<Resolution, 'problems' | 'warnings'> {
  let clean: ((reason: string) => string) | undefined;
  const all = [...ofSources, ...state.faults.map(({ fault }) => fault)].map((fault) => ({
    ...fault,
    says: scrubbed(fault.says, (reason) =>
      (clean ??= scrubber([...secretTexts(state, state.root), ...(formerSecrets?.() ?? [])]))(reason),
    ),
  }));
  const problems = all.filter((fault) => isFatal(fault));
  const doubts = all.filter((fault) => !isFatal(fault));
  // An error shows no warnings, and a wrong guess at a format may be its cause.
  const stops = (doubt: Fault): boolean =>
    isFatal(doubt, strict || (doubt.code === 'guessed-format' && problems.length > 0));
  // A real problem comes before a warning that `strict` refuses, and so decides the exit code.
  return { problems: [...problems, ...doubts.filter(stops)], warnings: doubts.filter((fault) => !stops(fault)) };
}
