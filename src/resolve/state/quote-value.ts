// How much of a value a problem may show.
import type { Fault } from '../../../sources/contract/source.js';
import { untyped, type Scalar } from '../../../sources/contract/tree.js';
import { MASK } from '../../../sources/text/url-password.js';
import { namesIn } from '../../expand/template.js';
import { escapeControls } from '../../report/text.js';
import { maskAssignments } from '../../secrets/assignments.js';
import { maskedParts, maskText } from '../../secrets/mask.js';
import { isSecretName } from '../../secrets/names.js';
import { maskShapes } from '../../secrets/shapes.js';
import type { Candidate } from './candidate.js';
import { holdsSecret, isSecretAsWritten, isSecretByType } from './secret-flow.js';
import type { Slot } from './slot.js';
import type { State } from './state.js';

const LONGEST_QUOTE = 80;

/** Whether its placeholders read a variable that is named like a secret, through any number of `.env` entries. */
function readsSecretName({ variables }: State, { node, whole }: Candidate): boolean {
  const names = new Set(namesIn(((whole?.node ?? node) as Scalar).text ?? ''));
  for (const name of names) {
    const entry = variables.definitions.get(name)?.candidate;
    if (entry?.layer.kind === 'dotenv') namesIn((entry.node as Scalar).text).forEach((inner) => names.add(inner));
  }
  return [...names].some(isSecretName);
}

// A value that is refused is most likely in the wrong place, so the schema is no guide to whether it is a secret.
export const isHidden = (state: State, slot: Slot, candidate: Candidate): boolean =>
  slot.secret ||
  holdsSecret(slot.shape) ||
  isSecretByType(slot, candidate) ||
  isSecretAsWritten(state, candidate) ||
  readsSecretName(state, candidate);

/** A line of a file may have swallowed the next, as in `PORT=80SEED=…`, and so may a variable that was read from one. */
const cutAtNextEntry = (text: string, { layer }: Candidate): string =>
  layer.kind === 'flag' ? text : text.replace(/(?<=[A-Za-z_]\d{0,9} ?=)(?![=\s]*$).*/s, MASK);

/** A value as a message may quote it. */
export function quoted(state: State, slot: Slot, candidate: Candidate, text: string): string {
  if (text !== '' && isHidden(state, slot, candidate)) return MASK;
  // A URL that is refused may be too broken for its password to be found, and a later line may be another key's.
  const masked = maskShapes(text);
  const hostAt = masked.lastIndexOf('@') + 1;
  const user = masked.slice(0, hostAt).replace(/:(?!\/\/[^:]*:\*\*\*@)(?!\*\*\*@).*@/s, `:${MASK}@`);
  const [line = ''] = cutAtNextEntry(maskAssignments(user + masked.slice(hostAt)), candidate).split('\n');
  return JSON.stringify(line.length > LONGEST_QUOTE || text.includes('\n') ? `${line.slice(0, LONGEST_QUOTE)}…` : line);
}

/** The value on its line, after its key. The rest of the line is left out, since it may hold a secret. */
export function excerptOf({ node, layer, whole }: Candidate): Fault['excerpt'] {
  if (whole || !layer.source || node.kind !== 'scalar' || node.at < 0) return undefined;
  const { text } = layer.source;
  const value = text.slice(node.at, node.end);
  if (value.length > LONGEST_QUOTE || /[@=\n]/.test(value) || value !== escapeControls(maskText(value, true)))
    return undefined;
  const { column } = layer.source.positionOf(node.at);
  const before = text.slice(node.at - Math.min(column - 1, LONGEST_QUOTE), node.at).replaceAll('\t', ' ');
  const isAlone = column <= LONGEST_QUOTE && /^ *(?:- +|export +)?(?:["']?[\w.-]+["']? *[:=] *)?$/.test(before);
  const lead = isAlone ? before : '… ';
  return { text: lead + value, from: lead.length, length: value.length };
}

/** What a message may not quote must be kept out of a validator's words too. */
export function noteUnquoted(state: State, slot: Slot, candidate: Candidate): void {
  const { node, expanded } = candidate;
  if (node.kind !== 'scalar') return;
  const text = expanded?.text ?? node.text;
  const shown = isHidden(state, slot, candidate) ? MASK : cutAtNextEntry(text, candidate);
  for (const part of maskedParts(text, shown)) state.secrets.add(untyped(part));
}
