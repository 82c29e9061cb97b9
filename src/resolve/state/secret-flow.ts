// Which values are secrets, beyond those of secret options: all that shares a variable or a YAML anchor with one.
import { attempt } from '../../../sources/contract/attempt.js';
import { treeOf, type Scalar, type Tree } from '../../../sources/contract/tree.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { MASK } from '../../../sources/text/url-password.js';
import { scalarValue } from '../../../sources/formats/infer.js';
import { namesIn } from '../../expand/template.js';
import type { Shape } from '../../schema/option-type.js';
import { claimAnywhere } from '../../schema/variables.js';
import { isContainer, maskedParts, maskText } from '../../secrets/mask.js';
import { isAboutSecret, isSecretName, isSecretUnder, looksSecret } from '../../secrets/names.js';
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
  if (model.open) return isSecretName(name);
  const option = claimAnywhere(model, name)?.option;
  return option !== undefined && holdsSecret(option);
}

/** Whether a candidate's own value is a secret, whichever option it is for. */
export function isSecretValue(state: Knowledge, candidate: Candidate): boolean {
  const { layer, node, expanded, whole } = candidate;
  return (
    !!layer.secret ||
    !!(node as Scalar).secret ||
    !!expanded?.secret ||
    state.secrets.has(node as Scalar) ||
    (!!whole && isSecretValue(state, whole))
  );
}

/** The same for a candidate as it was written, in which a default may be a secret's. */
export function isSecretAsWritten(state: Knowledge, candidate: Candidate): boolean {
  let found = isSecretValue(state, candidate);
  forEachScalar(candidate.node, (scalar) => {
    found ||=
      !!scalar.secret ||
      state.secrets.has(scalar) ||
      namesIn(scalar.text).some((name) => isSecretVariable(state, name));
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

/** Whether its name makes a scalar a secret. What a placeholder gives to `tokenTtl` is judged once it is known. */
const isNamedSecret = (name: string, scalar: Scalar, isInside = false): boolean =>
  isSecretUnder(name, scalarValue(scalar), isInside) && !(scalar.text.includes('$') && isAboutSecret(name));

/** Notes the parts of data with no schema that are named like secrets. */
function searchByName(state: State, node: Tree, name: string, isInside: boolean): void {
  if (node.kind === 'list') for (const item of node.items) searchByName(state, item, name, isInside);
  else if (node.kind === 'table') {
    const isSuspect = isInside || looksSecret(name);
    for (const { key, value } of node.entries) searchByName(state, value, key, isSuspect);
  } else if (isNamedSecret(name, node, isInside)) noteSecret(state, node);
}

/** Notes the parts of `node` that `shape` makes secret. */
function search(state: State, shape: Shape, node: Tree): void {
  const { type, settings } = shape;
  if (settings.secret || (node.kind === 'scalar' && holdsSecret(shape))) return noteSecret(state, node);
  if (type.form === 'any') return searchByName(state, node, '', false);
  const item = 'item' in type ? type.item : shape;
  if (node.kind === 'list') for (const member of node.items) search(state, item, member);
  if (node.kind !== 'table') return;
  for (const { key, value } of node.entries) {
    const member = type.form === 'object' ? type.fields.get(foldKey(key)) : item;
    if (member) search(state, member, value);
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
  if (!state.model.open) return;
  state.variables.bound.forEach((name, scalar) => isNamedSecret(name, scalar) && noteSecret(state, scalar));
  state.variables.definitions.forEach(({ candidate }, name) => {
    if (isNamedSecret(name, candidate.node as Scalar)) state.secrets.add(name);
  });
}

/** Every secret text under `root`, to keep out of words that varve did not write. */
export function secretTexts(state: Knowledge, root: Slot, withKeys = true): Set<string> {
  const texts = new Set<string>();

  function add(value: unknown, isSecret: boolean, byName = true): void {
    if (isContainer(value)) return Object.values(value).forEach((member) => add(member, isSecret));
    if (!['string', 'number', 'bigint'].includes(typeof value)) return;
    const text = String(value);
    if (isSecret) texts.add(text);
    for (const part of maskedParts(text, maskText(text, byName))) texts.add(part).add(percentDecoded(part));
  }

  function visit(slot: Slot): void {
    const { type } = slot.shape;
    const isUntyped = type.name === 'any';
    // With no schema, a value that was made has been judged by more than its name.
    const isSecret =
      isUntyped && slot.status === 'done'
        ? slot.shown === MASK
        : slot.secret || !!slot.taken?.some((candidate) => isSecretValue(state, candidate));
    for (const { node, expanded } of slot.taken ?? [])
      if (node.kind === 'scalar') add(expanded?.text ?? node.text, isSecret, isSecret || type.form === 'any');
    if (isSecret) add(slot.value, true);
    if (withKeys && slot.secret && !slot.isList && type.form !== 'object')
      add([...(slot.children?.keys() ?? [])], true);
    slot.children?.forEach(visit);
  }

  for (const secret of state.secrets)
    if (typeof secret !== 'string' && !secret.text.includes('${')) add(secret.text, true);
  visit(root);
  return texts;
}

const percentDecoded = (text: string): string => attempt(() => decodeURIComponent(text), text);
