// Expands the placeholders of a candidate, from the variables and the other settings of its resolution.
import type { Fault } from '../../../sources/contract/source.js';
import type { Scalar } from '../../../sources/contract/tree.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { evaluate, FAILED, type Found } from '../../expand/evaluate.js';
import { say } from '../../messages/load.js';
import { valueAt } from '../../report/path.js';
import { isContainer } from '../../secrets/mask.js';
import { originOf, type Candidate } from '../state/candidate.js';
import { holdsSecret, isSecretValue, isSecretVariable } from '../state/secret-flow.js';
import { isRemade, keysOfSlot, labelOf, slotsDownTo, type Slot } from '../state/slot.js';
import type { MergeState } from '../state/state.js';
import type { Definition } from '../state/variables.js';

/** What has a placeholder: an option's value, or an entry of a `.env` file. */
type Owner = Slot | string;

/** Matches the keys, joined by NUL, of the paths that `patterns` name and of all below them. */
export function ignoredPaths(patterns: readonly string[]): RegExp | undefined {
  const SIGNS: Record<string, string> = { '**.': '(?:.*\0)?', '**': '.*', '*': '[^\0]*', '.': '[.\0]' };
  const sources = patterns.map((pattern) =>
    foldKey(pattern).replace(/\*\*\.?|\W/g, (sign) => SIGNS[sign] ?? `\\${sign}`),
  );
  return sources.length > 0 ? new RegExp(`^(?:${sources.join('|')})(?:\0|$)`, 's') : undefined;
}

const byFoldedKey = new WeakMap<object, Map<string, Slot>>();

function childNamed(children: ReadonlyMap<string, Slot>, name: string): Slot | undefined {
  if (children.has(name)) return children.get(name);
  if (!byFoldedKey.has(children))
    byFoldedKey.set(children, new Map([...children.values()].reverse().map((child) => [foldKey(child.key), child])));
  return byFoldedKey.get(children)!.get(foldKey(name));
}

/** The slot that holds the final value at `keys`, and the keys that go on inside that value. */
function slotFor(state: MergeState, slot: Slot, keys: readonly string[]): [Slot, readonly string[]] | undefined {
  const { reload, enabled } = slot.shape.settings;
  const isWhole = isRemade(slot) || reload === false || enabled !== undefined;
  // A text that is being expanded has no parts yet.
  if (keys.length > 0 && state.chain.includes(slot)) return undefined;
  if (keys.length === 0 || isWhole || !state.open(slot).children) return [slot, keys];
  for (let count = 1; count <= keys.length; count++) {
    const child = childNamed(slot.children!, keys.slice(0, count).join('.'));
    const found = child && slotFor(state, child, keys.slice(count));
    if (found) return found;
  }
  return undefined;
}

/** An option of a command is also found under the command's name, as a file spells it: `serve.port`. */
function settingAt(state: MergeState, path: string): ReturnType<typeof slotFor> {
  const keys = path.split('.');
  if (keys.length > state.limits.depth) return undefined;
  const found = slotFor(state, state.root, keys);
  if (found) return found;
  const words = state.command.path.split(' ');
  const below = keys.findIndex((key, index) => index >= words.length || foldKey(key) !== foldKey(words[index]!));
  return below > 0 ? slotFor(state, state.root, keys.slice(below)) : undefined;
}

/** Expands `candidate` and notes the result on it. `self` is the variable that it is the value of, if it is one. */
function expand(state: MergeState, candidate: Candidate, owner: Owner, self: Definition | undefined): Found {
  const variables = new Set<string>();
  let secret = false;

  function report(fault: Fault): void {
    const path = typeof owner === 'string' ? undefined : labelOf(owner) || undefined;
    state.faults.push({ fault: { ...fault, path, origin: originOf(candidate) }, candidate });
  }

  function cycle(start: Owner): typeof FAILED {
    const links = [...state.chain.slice(Math.max(state.chain.indexOf(start), 0)), start];
    const chain = links.map((link) => (typeof link === 'string' ? link : labelOf(link))).join(' → ');
    report({ code: 'placeholder', says: say('expand.cycle', { chain }) });
    return FAILED;
  }

  function variable(name: string): Found {
    const isOwn = name === self?.name;
    const outside = isOwn ? undefined : state.variables.environment?.(name);
    const definition = isOwn ? self.beneath : state.variables.definitions.get(name);
    if (outside !== undefined || !definition) return outside;
    if (definition.status !== 'new') return definition.status === 'busy' ? cycle(name) : FAILED;
    const { node, layer } = definition.candidate;
    // The environment's values are final. Only those of a `.env` file hold placeholders for each other.
    definition.status = 'busy';
    const text =
      layer.kind === 'dotenv' ? textOf(state, definition.candidate, name, definition) : (node as Scalar).text;
    definition.status = text === FAILED ? 'failed' : 'new';
    secret ||= isSecretValue(state, definition.candidate);
    return text;
  }

  function otherSetting(path: string): Found {
    const [slot, inside = []] = settingAt(state, path) ?? [];
    if (!slot) return undefined;
    if (slot.status === 'busy' || state.chain.includes(slot)) return cycle(slot);
    if (state.fill(slot).status === 'failed') return FAILED;
    const value = valueAt(slot.value, inside);
    if (isContainer(value))
      return (report({ code: 'placeholder', says: say('expand.not-text', { name: path }) }), FAILED);
    secret ||= !Object.is(valueAt(slot.shown, inside), value);
    return value === undefined ? undefined : value === null ? '' : String(value);
  }

  state.chain.push(owner);
  const text = evaluate((candidate.node as Scalar).text, state.expansion!, {
    variable,
    setting: otherSetting,
    report,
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

function isVerbatim(state: MergeState, { layer, section }: Candidate, slot: Slot): boolean {
  const slots = slotsDownTo(slot);
  // A password may hold any sign, and the environment has no quotes to protect it.
  if (layer.kind === 'env' && (slot.secret || holdsSecret(slot.shape))) return true;
  if (slots.some(({ shape }) => shape.settings.expand === false)) return true;
  // The text of a list or map is made of its items.
  if ('item' in slot.shape.type && slot.shape.type.item.settings.expand === false) return true;
  if (!state.ignored) return false;
  const keys = keysOfSlot(slot);
  const paths = section ? [keys, [...section.split(' '), ...keys]] : [keys];
  return paths.some((path) => state.ignored!.test(foldKey(path.join('\0'))));
}

function definitionOf(state: MergeState, { node, whole }: Candidate): Definition | undefined {
  const scalar = (whole?.node ?? node) as Scalar;
  let definition = state.variables.definitions.get(state.variables.bound.get(scalar) ?? '');
  while (definition && definition.candidate.node !== scalar) definition = definition.beneath;
  return definition;
}

/** The text of a scalar candidate, with its placeholders expanded where they are meant to be. */
export function textOf(
  state: MergeState,
  candidate: Candidate,
  owner: Owner,
  self?: Definition,
): string | typeof FAILED {
  const { node, layer, whole, expanded } = candidate;
  const { text, literal } = node as Scalar;
  if (expanded) return expanded.text;
  if (!text.includes('$') || !state.expansion || literal || layer.literal) return text;
  // What a placeholder put in is never scanned again.
  if (whole && (whole.expanded || (whole.node as Scalar).literal)) return text;
  if (typeof owner !== 'string' && isVerbatim(state, candidate, owner)) return text;
  return expand(state, candidate, owner, self ?? definitionOf(state, candidate))!;
}
