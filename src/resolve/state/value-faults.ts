// The problem with a value: what was expected, what was found, and where.
import type { Fault, ProblemCode } from '../../../sources/contract/source.js';
import { say as saySource } from '../../../sources/text/messages.js';
import { nearest } from '../../../sources/text/nearest.js';
import type { Filler, Phrase } from '../../../sources/text/phrase.js';
import { MASK } from '../../../sources/text/url-password.js';
import { say } from '../../messages/load.js';
import { expectationOf } from '../../schema/decode.js';
import type { Refusal } from '../../schema/option-type.js';
import { isNull, isVariable, originOf, type Candidate } from './candidate.js';
import { damageOf } from './damage.js';
import { excerptOf, isHidden, noteUnquoted, quoted } from './quote-value.js';
import { report } from './report.js';
import { holdsSecret } from './secret-flow.js';
import { labelOf, type Slot } from './slot.js';
import type { State } from './state.js';

/** The code of a bad value depends on where it came from. */
export const badValueCode = (candidate: Candidate): ProblemCode =>
  candidate.layer.kind === 'flag'
    ? 'bad-argument'
    : isVariable(candidate) && candidate.layer.kind !== 'file'
      ? 'bad-variable'
      : 'bad-value';

/** The choices of a secret enum are all the secrets that it may hold. */
function withoutSecretChoices({ secret, shape }: Slot, says: Phrase): Phrase {
  const isChoice = (says.fillers?.expected as Phrase | undefined)?.id === 'type.enum';
  if (!isChoice || !(secret || holdsSecret(shape))) return says;
  return { ...says, fillers: { ...says.fillers, expected: say('value.secret-choice') } };
}

export const bothHints = (first: Fault['hint'], second: Fault['hint']): Fault['hint'] =>
  first && second ? say('check.two-hints', { first, second }) : (first ?? second);

/** How a value came to be wrong, where its text or its origin tells. */
function likelyCause(state: State, slot: Slot, candidate: Candidate): Fault['hint'] {
  const { layer, whole } = candidate;
  const names = layer.kind === 'default' && whole?.expanded?.text === '' ? whole.expanded.variables : [];
  if (names.length > 0) return say('value.computed-from', { names });
  const damage = damageOf(state, slot, whole ?? candidate);
  return damage && say('mangled.hint', { cause: damage.says, remedy: damage.hint! });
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
    says: withoutSecretChoices(slot, fault.says),
    hint: bothHints(likelyCause(state, slot, candidate), fault.hint),
  };
  noteUnquoted(state, slot, candidate);
  report(state, whole, candidate);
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
  const { type } = slot.shape;
  const choices = type.form === 'scalar' && type.choices && !slot.secret ? [...type.choices.keys()] : undefined;
  reportValue(state, slot, candidate, { code: isChoice ? 'bad-choice' : badValueCode(candidate), says, hint, choices });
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
