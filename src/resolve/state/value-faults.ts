// The problem with a value: what was expected, what was found, and where.
import type { Fault, ProblemCode } from '../../../sources/contract/source.js';
import { say as saySource } from '../../../sources/text/messages.js';
import { nearest } from '../../../sources/text/nearest.js';
import type { Filler, Phrase } from '../../../sources/text/phrase.js';
import { MASK, maskUrlPasswords } from '../../../sources/text/url-password.js';
import { say } from '../../messages/load.js';
import { escapeControls } from '../../report/text.js';
import { expectationOf } from '../../schema/decode.js';
import type { Refusal } from '../../schema/option-type.js';
import { maskAssignments, maskData } from '../../secrets/mask.js';
import { isNull, isVariable, originOf, type Candidate } from './candidate.js';
import { holdsSecret, isSecretAsWritten } from './secret-flow.js';
import { labelOf, type Slot } from './slot.js';
import type { State } from './state.js';

const LONGEST_QUOTE = 80;

/** The code of a bad value depends on where it came from. */
export const badValueCode = (candidate: Candidate): ProblemCode =>
  candidate.layer.kind === 'flag'
    ? 'bad-argument'
    : isVariable(candidate) && candidate.layer.kind !== 'file'
      ? 'bad-variable'
      : 'bad-value';

const isHidden = (state: State, slot: Slot, candidate: Candidate): boolean =>
  slot.secret || holdsSecret(slot.shape) || isSecretAsWritten(state, candidate);

/** A value as a message may quote it. */
export function quoted(state: State, slot: Slot, candidate: Candidate, text: string): string {
  if (isHidden(state, slot, candidate)) return MASK;
  // A URL that is refused may be too broken for its password to be found, and a later line may be another key's.
  const masked = maskUrlPasswords(text);
  const hostAt = masked.lastIndexOf('@') + 1;
  const user = masked.slice(0, hostAt).replace(/:(?!\/\/[^:]*:\*\*\*@)(?!\*\*\*@).*@/s, `:${MASK}@`);
  const [line = ''] = maskAssignments(user + masked.slice(hostAt)).split('\n');
  return JSON.stringify(line.length > LONGEST_QUOTE || text.includes('\n') ? `${line.slice(0, LONGEST_QUOTE)}…` : line);
}

/** The value on its line, after its key. The rest of the line is left out, since it may hold a secret. */
function excerptOf({ node, layer, whole }: Candidate): Fault['excerpt'] {
  if (whole || !layer.source || node.kind !== 'scalar' || node.at < 0) return undefined;
  const { text } = layer.source;
  const value = text.slice(node.at, node.end);
  if (value.length > LONGEST_QUOTE || /[@\n]/.test(value) || value !== escapeControls(maskData(value, true) as string))
    return undefined;
  const { column } = layer.source.positionOf(node.at);
  const before = text.slice(node.at - Math.min(column - 1, LONGEST_QUOTE), node.at).replaceAll('\t', ' ');
  const isAlone = column <= LONGEST_QUOTE && /^ *(?:- +|export +)?(?:["']?[\w.-]+["']? *[:=] *)?$/.test(before);
  const lead = isAlone ? before : '… ';
  return { text: lead + value, from: lead.length, length: value.length };
}

/** Reports what is wrong with the value that `candidate` gives to `slot`, and marks the slot as failed. */
export function reportValue(
  state: State,
  slot: Slot,
  candidate: Candidate,
  fault: Pick<Fault, 'says' | 'hint'> & Partial<Fault>,
): void {
  const isSafe = slot.shape.type.form === 'scalar' || slot.shape.type.name === 'any';
  const excerpt = isSafe && !isHidden(state, slot, candidate) ? excerptOf(candidate) : undefined;
  const whole: Fault = {
    code: badValueCode(candidate),
    path: labelOf(slot),
    origin: originOf(candidate),
    excerpt,
    ...fault,
  };
  state.faults.push({ fault: whole, candidate });
  slot.status = 'failed';
}

/** Beside subcommands, a positional that is refused may be a slip for one of them. */
function commandHint({ command }: State, slot: Slot, { layer }: Candidate, text: string): Fault['hint'] {
  if (!slot.shape.settings.positional || layer.kind !== 'flag') return undefined;
  const name = nearest(
    text,
    command.children.flatMap((child) => (child.hidden ? [] : child.name)),
  );
  return name === undefined ? undefined : saySource('source.did-you-mean', { name });
}

export function reportRefusal(state: State, slot: Slot, candidate: Candidate, text: string, refusal: Refusal): void {
  const { reason, expected = expectationOf(slot.shape) } = refusal;
  const path = labelOf(slot);
  const found = quoted(state, slot, candidate, text);
  const says =
    reason === undefined ? say('value.wrong', { path, expected, found }) : say('value.refused', { path, reason });
  const isChoice = slot.shape.type.name === 'enum' && candidate.layer.kind === 'flag';
  const hint =
    found === MASK && slot.shape.type.name === 'enum'
      ? undefined
      : (refusal.hint ?? commandHint(state, slot, candidate, text));
  reportValue(state, slot, candidate, { code: isChoice ? 'bad-choice' : badValueCode(candidate), says, hint });
}

/** A list, map or single value where another of these is wanted. */
export function wrongKind(candidate: Candidate, path: string, expected: Phrase): Fault {
  const { node } = candidate;
  const found = say(
    node.kind === 'table'
      ? 'value.map'
      : node.kind === 'list'
        ? 'value.list'
        : isNull(node)
          ? 'value.null'
          : 'value.text',
  );
  const name: Filler = path || say('value.top');
  const says = say('value.wrong', { path: name, expected, found });
  return { code: badValueCode(candidate), says, path: path || undefined, origin: originOf(candidate) };
}
