// Warnings for a setting that is written twice, in two spellings.
import { safeKey } from '../../../sources/text/spelling.js';
import { say } from '../../messages/load.js';
import { placeText } from '../../report/text.js';
import { pathIn } from '../bind/match-keys.js';
import { originOf, type Candidate } from '../state/candidate.js';
import { report } from '../state/report.js';
import { labelOf, type Slot } from '../state/slot.js';
import type { State } from '../state/state.js';

/** The highest candidate that has `key` as a path of nested keys. */
function nestedTwin({ children }: Slot, key: string, depth: number): Candidate | undefined {
  for (let dot = key.indexOf('.'); dot >= 0 && depth-- > 0; dot = key.indexOf('.', dot + 1)) {
    const rest = key.slice(dot + 1);
    const twin = children!
      .get(key.slice(0, dot))
      ?.candidates.findLast(({ node }) => pathIn(node, rest)?.join('.') === rest);
    if (twin) return twin;
  }
  return undefined;
}

/** With no schema `server.port` is one key, so it leaves `server: { port }` as it is, which is seldom what was meant. */
export function warnOfDottedKeys(state: State, slot: Slot): void {
  for (const child of slot.children!.values()) {
    const twin = child.key.includes('.') && nestedTwin(slot, child.key, state.limits.depth);
    if (!twin) continue;
    const candidate = child.candidates.at(-1)!;
    const says = say('key.dotted', { key: safeKey(child.key), place: placeText(originOf(twin, twin.entry?.at)) });
    const origin = originOf(candidate, candidate.entry?.at);
    report(
      state,
      { code: 'repeated-key', says, hint: say('key.dotted-hint'), path: labelOf(child), origin },
      candidate,
    );
  }
}

/** Of two keys in one section of one file that set the same slot. */
export function warnOfTwoSpellings(state: State, slot: Slot): void {
  if (slot.given.length < 2 || slot.shape.type.name === 'any') return;
  slot.given.forEach((candidate, index, all) => {
    const lower = all[index - 1];
    if (lower?.layer !== candidate.layer || lower.section !== candidate.section) return;
    if (lower.patch + candidate.patch > 0 || !lower.entry || !candidate.entry) return;
    const [key, other, path] = [safeKey(candidate.entry.key), safeKey(lower.entry.key), labelOf(slot)];
    const place = placeText(originOf(lower));
    const says = say(key === other ? 'key.set-twice' : 'key.two-spellings', { key, other, place, path });
    report(state, { code: 'repeated-key', says, path }, candidate);
  });
}
