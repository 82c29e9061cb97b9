// Options for the entries of `.env` files, and flags and variables for options whose own would clash.
import { constantCase, foldKey, kebabCase } from '../../../sources/text/spelling.js';
import { flatKey } from '../../schema/claim-names.js';
import { CONTROL_VARIABLES } from '../../schema/variables.js';
import { isName } from './infer.js';
import { optionsIn, type GroupSpec, type OptionSpec } from './spec.js';

const flagOf = (path: readonly string[]): string => path.map(kebabCase).join('-');
export const variableOf = (prefix: string, path: readonly string[]): string => prefix + constantCase(flagOf(path));

const camelCase = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^[^a-z]+|[^a-z\d]+$/g, '')
    .replace(/[^a-z\d]+(.)/g, (_, letter: string) => letter.toUpperCase()) || 'variable';

/** `wanted`, or else the first numbered form of it that is free. */
function unused(wanted: string, joint: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = wanted + joint + number;
  return name;
}

/** The group that `name` starts with, as `DB_USER` does with `db`, and what is left of the name. */
function groupFor(group: GroupSpec, name: string): [GroupSpec, string] {
  for (const [key, member] of group) {
    const start = `${constantCase(key)}_`;
    if (member instanceof Map && name.startsWith(start)) return groupFor(member, name.slice(start.length));
  }
  return [group, name];
}

/** Adds an option for each variable that sets none yet. */
export function addVariables(top: GroupSpec, prefix: string, variables: ReadonlyMap<string, OptionSpec>): void {
  const controls = CONTROL_VARIABLES.map((name) => prefix + name);
  const bound = new Map(optionsIn(top).map(({ path, spec }) => [variableOf(prefix, path), spec]));
  for (const [name, spec] of variables) {
    const single = name.replaceAll('__', '_');
    const option = bound.get(single) ?? bound.get(single.replace(/_FILE$/, ''));
    if (option && spec.settings.secret) option.settings = { ...option.settings, default: undefined, secret: true };
    const reachesIn = [...name.matchAll(/__/g)].some(({ index }) => bound.get(name.slice(0, index))?.inner);
    if (option || reachesIn || controls.includes(name)) continue;

    const [group, rest] = name.startsWith(prefix) ? groupFor(top, single.slice(prefix.length)) : [top, name];
    const keys = new Set([...group.keys()].map(foldKey));
    const key = unused(camelCase(rest), '', (other) => keys.has(foldKey(other)));
    group.set(key, { ...spec, settings: { ...spec.settings, env: name } });
  }
}

/** Gives an exact flag or variable to each option whose usual one is taken, and drops an exact one that is usual. */
export function settleNames(top: GroupSpec, prefix: string | undefined): void {
  // An option at the top cannot give its key up, so these choose first.
  const options = optionsIn(top).sort((a, b) => a.path.length - b.path.length);
  const flags = new Set<string>();
  const variables = new Set(options.map(({ spec }) => spec.settings.env));
  for (const { path, spec } of options) {
    const { settings } = spec;
    const [usualFlag, usualVariable] = [flagOf(path), variableOf(prefix ?? '', path)];
    const flag = unused(usualFlag, '-', (name) => flags.has(flatKey(name)));
    flags.add(flatKey(flag));
    if (!path.every(isName) && flag === usualFlag) {
      Object.assign(settings, { flag: false, env: settings.env ?? false });
      continue;
    }
    if (flag !== usualFlag) settings.flag = flag;
    if (prefix === undefined) continue;
    settings.env ??= unused(usualVariable, '_', (name) => variables.has(name));
    variables.add(settings.env);
    if (settings.env === usualVariable) delete settings.env;
  }
}
