import type { Confinement } from '../../../sources/contract/source.js';
import { FAILED } from '../../expand/evaluate.js';
import { say } from '../../messages/load.js';
import type { Candidate } from '../state/candidate.js';
import { labelOf, type Slot } from '../state/slot.js';
import type { Extension } from '../state/state.js';
import { reportValue } from '../state/value-faults.js';

/** The input `confine`: a file of a folder that is not trusted sees only what such files gave, and stays in that folder. */
export function confineTo(confinement: Confinement): Extension {
  const assigned = new Map<string, string>();
  const isConfined = ({ layer }: Candidate): boolean => confinement.covers(layer.folder);
  const isAllConfined = (slot: Slot): boolean =>
    slot.children ? [...slot.children.values()].every(isAllConfined) : (slot.taken ?? []).every(isConfined);

  return {
    lookups(usual, { variables }, { candidate, self }) {
      if (!isConfined(candidate)) return usual;
      return {
        ...usual,
        variable(name) {
          let definition = name === self?.name ? self.beneath : variables.definitions.get(name);
          while (definition && !isConfined(definition.candidate)) definition = definition.beneath;
          return definition;
        },
        isHidden: () => false,
        mayRead: isAllConfined,
        reference: () => ({ faults: [{ code: 'unreadable', says: say('reference.confined') }] }),
        assigned,
      };
    },
    judge(state, slot, candidate, text) {
      if (slot.shape.type.name !== 'path' || !isConfined(candidate) || confinement.holds(text, candidate.layer.folder!))
        return undefined;
      reportValue(state, slot, candidate, { code: 'unreadable', says: say('value.outside', { path: labelOf(slot) }) });
      return FAILED;
    },
  };
}
