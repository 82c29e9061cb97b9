// Expands the placeholders of a candidate, from the variables, the references and the other settings of its resolution.
import type { Fault } from '../../../sources/contract/source.js';
import { untyped, type Scalar } from '../../../sources/contract/tree.js';
import { MASK, maskUrlPasswords } from '../../../sources/text/url-password.js';
import { evaluate, FAILED, UNKNOWN, type Found, type Piece, type Stop } from '../../expand/evaluate.js';
import { say } from '../../messages/load.js';
import { isFatal } from '../../report/codes.js';
import { valueAt } from '../../report/path.js';
import { isContainer } from '../../secrets/mask.js';
import { type Candidate } from '../state/candidate.js';
import { suspectsAmong } from '../state/damage.js';
import { report } from '../state/report.js';
import { holdsSecret, isSecretValue, isSecretVariable } from '../state/secret-flow.js';
import { itemShapeOf, labelOf, lastsOnly, slotsDownTo, winnerOf, type Slot } from '../state/slot.js';
import type { Lookups, Owner, ResolverState, Site, State } from '../state/state.js';
import { definitionNamed, type Definition } from '../state/variables.js';
import { hasSecret, ringText } from './conditions.js';
import { isDeclared, relativeName, settingAt } from './find-setting.js';
import { joinPieces } from './url-credentials.js';

export function reportText(state: State, candidate: Candidate, owner: Owner, fault: Fault): void {
  const path = typeof owner === 'string' ? undefined : labelOf(owner) || undefined;
  report(state, { ...fault, path }, candidate);
}

export function lookupsOf(state: ResolverState, site: Site): Lookups {
  const { variables } = state;
  const usual: Lookups = {
    variable: (name) =>
      name === site.self?.name
        ? site.self.beneath
        : (variables.environment?.(name) ?? definitionNamed(variables, name)),
    isHidden: () => false,
    mayRead: () => true,
    schemes: [],
    reference: () => ({ faults: [] }),
    assigned: state.expansion!.assigned,
  };
  return state.extensions.reduceRight((inner, extension) => extension.lookups?.(inner, state, site) ?? inner, usual);
}

/** Whether the definition itself says that the value is a secret, or a part of one. */
function isDeclaredSecret(state: State, owner: Owner): boolean {
  if (typeof owner === 'string') return !state.model.open && isSecretVariable(state, owner);
  return holdsSecret(owner.shape) || slotsDownTo(owner).some(({ shape }) => shape.settings.secret);
}

/** Whether what reads as a placeholder of `name` may be a piece of a password, as in `ab${Xy9}cd`. */
function mayBePartOfSecret(state: State, { candidate, owner }: Site, name: unknown): boolean {
  const node = candidate.node as Scalar;
  const isSecret =
    node.secret ||
    state.secrets.has(node) ||
    (typeof owner === 'string' ? isSecretVariable(state, owner) : owner.secret);
  if (typeof name !== 'string' || /^\$[{<][^}>]*[}>]+$|^\$\w+$/.test(node.text)) return false;
  const before = node.text.slice(0, node.text.indexOf(name)).replace(/\$[{<]?(?:env:)?$/, '');
  if (!isSecret) return /\w$/.test(before) && !maskUrlPasswords(node.text).includes(name);
  return !(/(?:^|[\s:/=;,@?&-])$/.test(before) && /^[A-Z][A-Z\d_]+$|\./.test(name)) && !before.endsWith('://');
}

/** The text of a value in a placeholder. `1.10` in a file with no schema is a version there, and not 1.1. */
function textOfValue(slot: Slot, value: unknown, { node: written }: Candidate): string {
  const mayBeNumber = (written as Scalar).value === undefined && /^\$\{[^}]*\}$/.test((written as Scalar).text);
  const node = slot.shape.type.form === 'scalar' || mayBeNumber ? undefined : winnerOf(slot)?.node;
  return node?.kind === 'scalar' && node.value === value && /^\d+\.\d+$/.test(node.text)
    ? node.text
    : String(value ?? '');
}

/** A duration that is put in is in milliseconds, and says so unless the text goes on with a unit or makes a longer number. */
function withUnits(pieces: readonly Piece[], durations: readonly string[]): Piece[] {
  return pieces.map((piece, at) => {
    if (!durations.includes(piece.putInBy!)) return piece;
    const isJoined = /[\w.]$/.test(pieces[at - 1]?.text ?? '') || /^(?:[\w.]| [a-z])/i.test(pieces[at + 1]?.text ?? '');
    return isJoined ? piece : { ...piece, text: `${piece.text}ms` };
  });
}

/** Expands the candidate of `site`, and notes the result on it. `textOfVariable` gives the text of another variable. */
export function expandCandidate(
  state: ResolverState,
  site: Site,
  textOfVariable: (definition: Definition) => Found,
): string | Stop {
  const { candidate, owner } = site;
  const lookups = lookupsOf(state, site);
  const variables = new Set<string>();
  /** The paths of the durations that it read. */
  const durations: string[] = [];
  /** The URLs that it read, each in the pieces that it was made of. */
  const urls = new Map<string, readonly Piece[]>();
  let secret = false;

  const noteUrl = (read?: Candidate): unknown =>
    read?.expanded?.pieces && urls.set(read.expanded.text, read.expanded.pieces);

  function note({ says, hint, ...fault }: Fault): typeof FAILED {
    const isPart = mayBePartOfSecret(state, site, says.fillers?.name ?? says.fillers?.scheme);
    const hidden = {
      says: { ...says, fillers: { name: MASK, scheme: MASK, reason: MASK } },
      hint: say('expand.in-secret-hint'),
    };
    reportText(state, candidate, owner, { ...fault, ...(isPart ? hidden : { says, hint }) });
    return FAILED;
  }

  const cycle = (start: Owner): Stop =>
    note({ code: 'placeholder', says: say('expand.cycle', { chain: ringText(state, start) }) });

  function variable(name: string): Found {
    const definition = lookups.variable(name);
    if (typeof definition !== 'object') return definition;
    if (definition.status !== 'new') return definition.status === 'busy' ? cycle(name) : FAILED;
    definition.status = 'busy';
    const text = textOfVariable(definition);
    definition.status = text === FAILED ? 'failed' : 'new';
    secret ||= isSecretValue(state, definition.candidate);
    noteUrl(definition.candidate);
    return text;
  }

  function setting(path: string): Found {
    const [slot, inside = []] = settingAt(state, path, owner) ?? [];
    if (!slot) return undefined;
    if (slot.status === 'busy' || state.chain.includes(slot)) return cycle(slot);
    const { status, shape } = state.fill(slot);
    if (status === 'failed') return FAILED;
    if (!lookups.mayRead(slot)) return undefined;
    if (status === 'unknown') return ((secret ||= hasSecret(state, slot)), UNKNOWN);
    const value = valueAt(slot.value, inside);
    const isSecret = inside.length > 0 ? !Object.is(valueAt(slot.shown, inside), value) : hasSecret(state, slot);
    secret ||= isSecret && !shape.settings.public;
    const isAsRead = inside.length === 0 && !shape.settings.transform;
    noteUrl(winnerOf(slot));
    if (isAsRead && shape.type.name === 'duration') durations.push(path);
    if (!isContainer(value)) return value === undefined ? undefined : textOfValue(slot, value, candidate);
    // A type such as `endpoint` made the parts out of one text.
    if (isAsRead && shape.type.form === 'scalar' && typeof slot.input === 'string') return slot.input;
    return note({ code: 'placeholder', says: say('expand.not-text', { name: path }) });
  }

  function reference(scheme: string, key: string, written: string): string | Stop {
    const referenced = lookups.reference(scheme, key);
    const { text, faults, isOutage } =
      referenced === UNKNOWN ? ({ text: UNKNOWN, faults: [], isOutage: false } as const) : referenced;
    for (const fault of faults) {
      const says = say(isOutage ? 'reference.down' : 'reference.failed', { reference: written, cause: fault.says });
      note({ code: isFatal(fault) ? 'unreadable' : fault.code, says, hint: fault.hint });
    }
    if (text === undefined) return FAILED;
    variables.add(written);
    if (text !== UNKNOWN) state.secrets.add(untyped(text));
    secret = true;
    return text;
  }

  if (typeof owner !== 'string') lastsOnly(owner);
  state.chain.push(owner);
  const pieces = evaluate((candidate.node as Scalar).text, state.expansion!, {
    ...lookups,
    variable,
    setting,
    reference,
    isSet: (name) => lookups.variable(name) !== undefined,
    isSetting: (path) => isDeclared(state, path, owner),
    relativeName: (name) => relativeName(owner, name),
    isForSecret: () => state.chain.some((link) => isDeclaredSecret(state, link)),
    report: note,
    onRead(name, isSet) {
      const [slot, inside = []] = (name.startsWith('.') && settingAt(state, name, owner)) || [];
      if (isSet || !mayBePartOfSecret(state, site, name))
        variables.add(slot ? [labelOf(slot), ...inside].join('.') : name);
      secret ||= isSecretVariable(state, name);
    },
    onAssign(name) {
      if (secret || (typeof owner !== 'string' && owner.secret)) state.secrets.add(name);
    },
  });
  state.chain.pop();

  if (pieces === UNKNOWN) candidate.expanded = { text: '', variables: [...variables], secret, isUnknown: true };
  if (typeof pieces === 'symbol') return pieces;
  const wantsDuration = typeof owner !== 'string' && itemShapeOf(owner).type.name === 'duration';
  const url = joinPieces(
    state,
    owner,
    (wantsDuration ? withUnits(pieces, durations) : pieces).flatMap(
      (piece) => (piece.putInBy && urls.get(piece.text)) || piece,
    ),
  );
  // An entry of `.env` has no type. The option that reads it encodes or warns.
  if (url.isBroken && typeof owner !== 'string')
    note({ code: 'mangled-value', says: say('mangled.url'), hint: say('mangled.url-hint') });
  const { text } = url;
  candidate.expanded = {
    text,
    variables: [...variables],
    secret: secret || url.showsPassword,
    pieces: url.pieces,
    suspects: suspectsAmong(pieces),
  };
  return text;
}
