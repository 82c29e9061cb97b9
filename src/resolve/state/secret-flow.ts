// Which values are secrets, beyond those of secret options: all that shares a variable or a YAML anchor with one.
import { treeOf, type Scalar, type Tree } from '../../../sources/contract/tree.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { scalarValue } from '../../../sources/formats/infer.js';
import { namesIn } from '../../expand/template.js';
import type { Shape } from '../../schema/option-type.js';
import { claimAnywhere } from '../../schema/variables.js';
import { isAboutSecret, isSecretName, isSecretUnder, looksSecret } from '../../secrets/names.js';
import { forEachScalar, type Candidate } from './candidate.js';
import type { State } from './state.js';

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

/** What `namedSecretsIn` found in a table, so that a reload searches only the tables that are new. */
const searched = new WeakMap<Tree, { readonly isSuspect: boolean; readonly found: readonly Scalar[] }>();

/** Adds the parts of data with no schema that are named like secrets to `found`. */
function namedSecretsIn(node: Tree, name: string, isInside: boolean, found: Scalar[]): Scalar[] {
  if (node.kind === 'list') for (const item of node.items) namedSecretsIn(item, name, isInside, found);
  else if (node.kind === 'table') {
    const isSuspect = isInside || looksSecret(name);
    let known = searched.get(node);
    if (known?.isSuspect !== isSuspect) {
      const inside: Scalar[] = [];
      for (const { key, value } of node.entries) namedSecretsIn(value, key, isSuspect, inside);
      searched.set(node, (known = { isSuspect, found: inside }));
    }
    for (const scalar of known.found) found.push(scalar);
  } else if (isNamedSecret(name, node, isInside)) found.push(node);
  return found;
}

/** Notes the parts of `node` that `shape` makes secret. */
function search(state: State, shape: Shape, node: Tree): void {
  const { type, settings } = shape;
  if (settings.secret || (node.kind === 'scalar' && holdsSecret(shape))) return noteSecret(state, node);
  if (type.form === 'any') return namedSecretsIn(node, '', false, []).forEach((one) => noteSecret(state, one));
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

/** Notes the secrets that binding does not meet: those of defaults, and of data with no schema. */
export function findSecrets(state: State): void {
  state.root.candidates.forEach(({ node }) => search(state, state.root.shape, node));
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

/** Whether its type knows a text for a secret, as `opt.pem` knows a private key. */
export const isSecretByType = (
  { shape: { type } }: { readonly shape: Shape },
  { node, expanded }: Candidate,
): boolean => type.form === 'scalar' && node.kind === 'scalar' && type.isSecret?.(expanded?.text ?? node.text) === true;
