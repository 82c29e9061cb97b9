// Hands each variable to the option that it names.
import type { Variable, VariablesLayer } from '../../../sources/contract/source.js';
import { treeOf, type Tree } from '../../../sources/contract/tree.js';
import { say } from '../../messages/load.js';
import { optionsOf, sectionsOf, type CommandModel, type OptionModel } from '../../schema/model.js';
import { namesFile, variableClaim, type VariableClaim } from '../../schema/variables.js';
import { candidateOf, isVariable, originOf, patchAt, type Candidate } from '../state/candidate.js';
import { report } from '../state/report.js';
import type { BindState } from '../state/state.js';
import { bind, boundTo, isTooDeep } from './bind.js';
import { matchKeys } from './match-keys.js';
import { doubtsOf } from './unknown-variable.js';

interface Target extends Partial<VariableClaim> {
  readonly variable: Variable;
  readonly section: CommandModel;
  /** The parts of the name that go on into the value, as `1` and `PORT` in `SHOP_PEERS__1__PORT`. */
  readonly below: readonly string[];
}

const lowerCase = (segment: string): string => segment.toLowerCase();
/** Capitals alone are how variables are spelled. Any other spelling is the key's own. */
const mapKey = (segment: string): string => (segment === segment.toUpperCase() ? lowerCase(segment) : segment);
const camelCase = (segment: string): string =>
  lowerCase(segment).replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

function declaredTarget({ model, command, limits }: BindState, variable: Variable): Target | undefined {
  const segments = variable.name.split('__');
  for (let count = Math.min(segments.length, limits.depth); count > 0; count--) {
    const claim = variableClaim(model, command, segments.slice(0, count).join('__'));
    const below = segments.slice(count);
    if (claim && (below.length === 0 || claim.option.type.form !== 'scalar')) return { ...claim, variable, below };
  }
  return undefined;
}

/** With no schema, every variable with the prefix sets a key. */
function openTarget({ model, command }: BindState, variable: Variable): Target | undefined {
  const { name } = variable;
  const fits = ({ prefix }: CommandModel): boolean => !!prefix && name.startsWith(prefix) && name !== prefix;
  const section = [...model.commands.values()].findLast(fits);
  if (!section || !sectionsOf(model, command).includes(section)) return undefined;
  const below = name.slice(section.prefix!.length).replace(/^_/, '').split('__');
  return below.includes('') ? undefined : { variable, section, below };
}

const strength = ({ option, variable }: Target): number => -(option?.variables.indexOf(variable.name) ?? 0);

/** In the order of the alphabet, except that `2` comes before `10`. */
function byName({ variable: a }: Target, { variable: b }: Target): number {
  const padded = ({ name }: Variable): string => name.replace(/\d+/g, (digits) => digits.padStart(9, '0'));
  return Number(padded(a) > padded(b)) - Number(padded(a) < padded(b));
}

/** Lowest first. The environment has no order of its own, so this one is total. */
function byPrecedence(a: Target, b: Target): number {
  return (
    a.section.lineage.length - b.section.lineage.length ||
    Number(!a.old) - Number(!b.old) ||
    Number(!a.joined) - Number(!b.joined) ||
    a.below.length - b.below.length ||
    strength(a) - strength(b) ||
    byName(a, b)
  );
}

/** The trees in which a variable may find the keys of `option`, or with no schema of the whole. */
function treesBeneath(state: BindState, option: OptionModel | undefined): Tree[] {
  // The keys that other variables made are spelled as this one would spell them.
  const candidates = (option ? boundTo(state, option) : state.root.candidates).filter(
    (candidate) => !isVariable(candidate),
  );
  const given = option?.settings.default;
  return [...(given === undefined ? [] : [treeOf(given)]), ...candidates.map(({ node }) => node)];
}

function warnOfOldName(state: BindState, option: OptionModel, { variable, below }: Target, candidate: Candidate): void {
  const key = variable.value.name ?? variable.name;
  const name = [option.variables[0]!, ...below].join('__') + (key === `${variable.name}_FILE` ? '_FILE' : '');
  const says =
    candidate.layer.kind === 'env' ? say('key.renamed-variable', { name }) : say('key.renamed', { key, name });
  report(state, { code: 'renamed', says, path: option.path.join('.') }, candidate);
}

/** Any name can be the key of a map, so the `_FILE` of a secret entry is a part of its key. */
function warnOfFileKey(state: BindState, option: OptionModel, below: readonly string[], candidate: Candidate): void {
  const { type, settings, path } = option;
  if (type.form !== 'map' || below.length > 1 || !(settings.secret || type.item.settings.secret)) return;
  const [says, hint] = [say('key.file-entry', { path: path.join('.') }), say('key.file-entry-hint')];
  report(state, { code: 'unknown-variable', says, hint, path: path.join('.') }, candidate);
}

/** `trees` remembers `treesBeneath` for each option, since one may have thousands of variables. */
function keysOf(state: BindState, { option, below }: Target, trees: Map<OptionModel | undefined, Tree[]>): string[] {
  if (!trees.has(option)) trees.set(option, treesBeneath(state, option));
  return matchKeys(below, trees.get(option)!, option?.type.name === 'schema' ? camelCase : option ? mapKey : lowerCase);
}

/** Where case does not count, each variable gets the spelling that an option declares, such as `http_proxy`. */
function asDeclared({ command }: BindState, variables: readonly Variable[]): Variable[] {
  const declared = new Map(
    optionsOf(command).flatMap((option) => option.variables.map((name) => [name.toUpperCase(), name])),
  );
  return variables.map(({ name, value }) => ({ name: declared.get(name.toUpperCase()) ?? name, value }));
}

export function bindVariables(state: BindState, layer: VariablesLayer, rank: number): void {
  const { model } = state;
  const { prefix } = model.root;
  const targets: Target[] = [];
  let doubt: ReturnType<typeof doubtsOf> | undefined;
  for (const variable of layer.ignoresCase ? asDeclared(state, layer.variables) : layer.variables) {
    const { name, value } = variable;
    const hasPrefix = !!prefix && name.startsWith(prefix);
    // Its source has read the file, and set the variable that it stands for.
    if (name.includes('__') && namesFile(model, name)) continue;
    const target = state.steering.includes(name)
      ? undefined
      : (model.open ? openTarget : declaredTarget)(state, variable);
    const warning = !target && hasPrefix ? (doubt ??= doubtsOf(state, layer))(name) : undefined;
    if (target) targets.push(target, ...(target.sharers ?? []).map((option) => ({ ...target, option })));
    if (warning)
      report(state, { ...warning, code: 'unknown-variable', origin: originOf(candidateOf(value, layer, rank)) });
  }
  const trees = new Map<OptionModel | undefined, Tree[]>();
  for (const target of targets.sort(byPrecedence)) {
    const { option, variable, section, below, old } = target;
    const isScoped = section !== (option?.owner ?? model.root);
    const candidate = candidateOf(variable.value, layer, rank, isScoped ? section.path : undefined);
    state.variables.bound.set(variable.value, variable.name);
    if (isTooDeep(state, below, candidate)) continue;
    const placed = below.length > 0 ? patchAt(candidate, keysOf(state, target, trees)) : candidate;
    if (option) bind(state, option, option.path, placed);
    else state.root.candidates.push(placed);
    if (option && old) warnOfOldName(state, option, target, candidate);
    if (option && below.at(-1)?.endsWith('_FILE')) warnOfFileKey(state, option, below, candidate);
  }
}
