// Which values are secrets, beyond those of secret options: all that shares a variable or a YAML anchor with one.
import { treeOf, type Scalar, type Tree } from '../../../sources/contract/tree.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { maskUrlPasswords } from '../../../sources/text/url-password.js';
import { namesIn } from '../../expand/template.js';
import type { Shape } from '../../schema/option-type.js';
import { claimAnywhere } from '../../schema/variables.js';
import { isContainer, looksSecret } from '../../secrets/mask.js';
import { forEachScalar, type Candidate } from './candidate.js';
import type { Slot } from './slot.js';
import type { BindState, State } from './state.js';

/** Whether it, or any part of it, is declared secret. */
export function holdsSecret({ type, settings }: Shape): boolean {
  if (settings.secret || type.form === 'scalar' || type.form === 'any') return settings.secret === true;
  return type.form === 'object' ? [...type.fields.values()].some(holdsSecret) : holdsSecret(type.item);
}

type Knowledge = Pick<State, 'model' | 'secrets'>;

export function isSecretVariable({ model, secrets }: Knowledge, name: string): boolean {
  if (secrets.has(name)) return true;
  if (model.open) return looksSecret(name);
  const option = claimAnywhere(model, name)?.option;
  return option !== undefined && holdsSecret(option);
}

/** Whether a candidate's own value is a secret, whichever option it is for. */
export function isSecretValue(state: Knowledge, candidate: Candidate): boolean {
  const { layer, node, expanded, whole } = candidate;
  return (
    !!layer.secret ||
    !!expanded?.secret ||
    state.secrets.has(node as Scalar) ||
    (!!whole && isSecretValue(state, whole))
  );
}

/** The same for a candidate as it was written, in which a default may be a secret's. */
export function isSecretAsWritten(state: Knowledge, candidate: Candidate): boolean {
  let found = isSecretValue(state, candidate);
  forEachScalar(candidate.node, (scalar) => {
    found ||= state.secrets.has(scalar) || namesIn(scalar.text).some((name) => isSecretVariable(state, name));
  });
  return found;
}

/** Notes a tree's scalars as secret, and what they are built from, through any number of `.env` entries. */
function noteSecret({ secrets, variables }: State, tree: Tree): void {
  const pending = [tree];
  for (const node of pending) {
    forEachScalar(node, (scalar) => {
      if (secrets.has(scalar)) return;
      secrets.add(scalar);
      for (const name of namesIn(scalar.text)) {
        secrets.add(name);
        const definition = variables.definitions.get(name);
        if (definition) pending.push(definition.candidate.node);
      }
    });
  }
}

/** Notes the parts of `node` that `shape` makes secret. */
function search(state: State, shape: Shape, node: Tree): void {
  const { type, settings } = shape;
  if (settings.secret || (node.kind === 'scalar' && holdsSecret(shape))) return noteSecret(state, node);
  const item = 'item' in type ? type.item : shape;
  if (node.kind === 'list') for (const member of node.items) search(state, item, member);
  if (node.kind !== 'table') return;
  for (const { key, value } of node.entries) {
    const member = type.form === 'object' ? type.fields.get(foldKey(key)) : item;
    if (type.form === 'any' && looksSecret(key)) noteSecret(state, value);
    else if (member) search(state, member, value);
  }
}

/** Notes what an option is given, if it holds a secret. That of a command which is not running is a secret too. */
export function noteSecretsOf(state: State, option: Shape, node: Tree): void {
  if (holdsSecret(option)) search(state, option, node);
}

/** Notes the scalars and variables that secrets are made of, before any value is made. */
export function findSecrets(state: BindState): void {
  state.root.candidates.forEach(({ node }) => search(state, state.root.shape, node));
  state.bound.forEach((candidates, option) => {
    if (holdsSecret(option)) candidates.forEach(({ node }) => search(state, option, node));
  });
  state.model.commands.forEach(({ options }) =>
    options.forEach(({ settings: { secret, default: given } }) => {
      if (secret && typeof given === 'string' && given.includes('${')) noteSecret(state, treeOf(given));
    }),
  );
  if (state.model.open) state.variables.bound.forEach((name, scalar) => looksSecret(name) && noteSecret(state, scalar));
}

/** Every secret text under `root`, to keep out of words that varve did not write. */
export function secretTexts(state: Knowledge, root: Slot): Set<string> {
  const texts = new Set<string>();
  for (const secret of state.secrets)
    if (typeof secret !== 'string' && !secret.text.includes('${')) texts.add(secret.text);

  function add(value: unknown, isSecret: boolean): void {
    if (isContainer(value)) for (const member of Object.values(value)) add(member, isSecret);
    else if (typeof value === 'string' && maskUrlPasswords(value) !== value && !isSecret) {
      texts.add(/:\/\/[^\s:/]*:(.+)@/.exec(value)?.[1] ?? value);
    } else if (isSecret && ['string', 'number', 'bigint'].includes(typeof value)) texts.add(String(value));
  }

  function visit(slot: Slot): void {
    const isSecret = slot.secret || !!slot.taken?.some((candidate) => isSecretValue(state, candidate));
    for (const { node, expanded } of slot.taken ?? [])
      if (node.kind === 'scalar') add(expanded?.text ?? node.text, isSecret);
    if (isSecret) add(slot.value, true);
    if (slot.secret && !slot.isList && slot.shape.type.form !== 'object') add([...(slot.children?.keys() ?? [])], true);
    slot.children?.forEach(visit);
  }
  visit(root);
  return texts;
}
