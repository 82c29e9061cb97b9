// Expands the placeholders of a candidate, from the variables, the references and the other settings of its resolution.
import type { Fault } from '../../../sources/contract/source.js';
import { untyped, type Scalar } from '../../../sources/contract/tree.js';
import { evaluate, FAILED, type Found } from '../../expand/evaluate.js';
import { say } from '../../messages/load.js';
import { isFatal } from '../../report/codes.js';
import { valueAt } from '../../report/path.js';
import { isContainer } from '../../secrets/mask.js';
import { type Candidate } from '../state/candidate.js';
import { report } from '../state/report.js';
import { holdsSecret, isSecretValue, isSecretVariable } from '../state/secret-flow.js';
import { labelOf, slotsDownTo, winnerOf, type Slot } from '../state/slot.js';
import type { MergeState } from '../state/state.js';
import { definitionNamed, type Definition } from '../state/variables.js';
import { isConfined, isConfinedWhole } from './confine.js';
import { settingAt } from './find-setting.js';

/** What has a placeholder: an option's value, or an entry of a `.env` file. */
export type Owner = Slot | string;

export function reportText(state: MergeState, candidate: Candidate, owner: Owner, fault: Fault): void {
  const path = typeof owner === 'string' ? undefined : labelOf(owner) || undefined;
  report(state, { ...fault, path }, candidate);
}

/** Whether the definition itself says that the value is a secret, or a part of one. */
function isDeclaredSecret(state: MergeState, owner: Owner): boolean {
  if (typeof owner === 'string') return !state.model.open && isSecretVariable(state, owner);
  return holdsSecret(owner.shape) || slotsDownTo(owner).some(({ shape }) => shape.settings.secret);
}

/** One placeholder, with no quotes or text round it. */
function mayBeNumber({ node }: Candidate): boolean {
  const { value, text } = node as Scalar;
  return value === undefined && /^\$\{[^}]*\}$/.test(text);
}

/** The digits that a file gave for a value of no declared type. In a text, `1.10` is a version and not 1.1. */
function decimalText(slot: Slot, value: unknown): string | undefined {
  const node = slot.shape.type.form === 'scalar' ? undefined : winnerOf(slot)?.node;
  return node?.kind === 'scalar' && node.value === value && /^\d+\.\d+$/.test(node.text) ? node.text : undefined;
}

/**
 * Expands `candidate` and notes the result on it. `self` is the variable that it is the value of, if it is one.
 * `textOfVariable` gives the text of another.
 */
export function expandCandidate(
  state: MergeState,
  candidate: Candidate,
  owner: Owner,
  self: Definition | undefined,
  textOfVariable: (definition: Definition) => Found,
): string | typeof FAILED {
  const confined = isConfined(state, candidate);
  const variables = new Set<string>();
  let secret = false;

  const note = (fault: Fault): void => reportText(state, candidate, owner, fault);

  function cycle(start: Owner): typeof FAILED {
    const links = [...state.chain.slice(Math.max(state.chain.indexOf(start), 0)), start];
    const chain = links.map((link) => (typeof link === 'string' ? link : labelOf(link))).join(' → ');
    note({ code: 'placeholder', says: say('expand.cycle', { chain }) });
    return FAILED;
  }

  /** The definition that this text sees, or the value from an environment that is no layer. */
  function lookUp(name: string): Definition | string | undefined {
    const isOwn = name === self?.name;
    const outside = isOwn || confined ? undefined : state.variables.environment?.(name);
    if (outside !== undefined && !(outside === '' && state.emptyIsUnset)) return outside;
    const { variables: all } = state;
    let definition = isOwn ? self.beneath : confined ? all.definitions.get(name) : definitionNamed(all, name);
    while (confined && definition && !isConfined(state, definition.candidate)) definition = definition.beneath;
    return definition;
  }

  function variable(name: string): Found {
    const definition = lookUp(name);
    if (typeof definition !== 'object') return definition;
    if (definition.status !== 'new') return definition.status === 'busy' ? cycle(name) : FAILED;
    definition.status = 'busy';
    const text = textOfVariable(definition);
    definition.status = text === FAILED ? 'failed' : 'new';
    secret ||= isSecretValue(state, definition.candidate);
    return text;
  }

  function otherSetting(path: string): Found {
    const [slot, inside = []] = settingAt(state, path) ?? [];
    if (!slot) return undefined;
    if (slot.status === 'busy' || state.chain.includes(slot)) return cycle(slot);
    if (state.fill(slot).status === 'failed') return FAILED;
    if (confined && !isConfinedWhole(state, slot)) return undefined;
    const value = valueAt(slot.value, inside);
    if (isContainer(value))
      return (note({ code: 'placeholder', says: say('expand.not-text', { name: path }) }), FAILED);
    secret ||= !Object.is(valueAt(slot.shown, inside), value);
    if (value === undefined) return undefined;
    return (!mayBeNumber(candidate) && decimalText(slot, value)) || String(value ?? '');
  }

  function reference(scheme: string, key: string, written: string): string | typeof FAILED {
    if (confined) return (note({ code: 'unreadable', says: say('reference.confined') }), FAILED);
    const { text, faults } = state.dereference!(scheme, key, candidate.layer.folder);
    for (const fault of faults) {
      const says = say('reference.failed', { reference: written, cause: fault.says });
      note({ code: isFatal(fault) ? 'unreadable' : fault.code, says, hint: fault.hint });
    }
    if (text === undefined) return FAILED;
    variables.add(written);
    state.secrets.add(untyped(text));
    secret = true;
    return text;
  }

  state.chain.push(owner);
  const text = evaluate((candidate.node as Scalar).text, state.expansion!, {
    variable,
    setting: otherSetting,
    reference,
    isSet: (name) => lookUp(name) !== undefined,
    isForSecret: () => state.chain.some((link) => isDeclaredSecret(state, link)),
    assigned: state.assigned[confined ? 'confined' : 'trusted'],
    report: note,
    onRead(name) {
      variables.add(name);
      secret ||= isSecretVariable(state, name);
    },
    onAssign(name) {
      if (secret || (typeof owner !== 'string' && owner.secret)) state.secrets.add(name);
    },
  });
  state.chain.pop();
  if (text !== FAILED) candidate.expanded = { text, variables: [...variables], secret };
  return text;
}
