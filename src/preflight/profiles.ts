// Which profiles a repository has.
import { basename, dirname } from 'node:path';
import { attempt } from '../../sources/contract/attempt.js';
import type { Lookup, SourceContext } from '../../sources/contract/source.js';
import { splitConditions } from '../../sources/formats/profile-documents.js';
import { holds, namesIn } from '../../sources/formats/profile-expression.js';
import { readDocuments } from '../../sources/formats/read.js';
import { formatOfName } from '../../sources/formats/table.js';
import { layoutProfiles } from '../compat/library.js';
import { loadersOf, type Loader, type Program } from './loader.js';

/** A profile that no file is for. Where the sources look for its files shows how those of any profile are named. */
const PROBE = 'any-profile-at-all';

/** What stands where a profile would, in the names of files that are for none. */
const NO_PROFILE = /\.|^(?:local|example|sample|template|tmpl|tpl|dist|defaults|schema|keys|vault|me|bak|orig)$/i;

/** More than anyone joins in one condition. Each further name doubles the stacks to try. */
const MOST_NAMES = 10;

/** The smallest stacks over `base` for which a condition such as `prod & eu` holds. None where one profile alone will do. */
function stacksFor(expression: string, base: readonly string[]): string[] {
  const names = [...new Set(namesIn(expression))].filter((name) => !base.includes(name)).slice(0, MOST_NAMES);
  const stacks = names
    .reduce<string[][]>((some, name) => [...some, ...some.map((stack) => [...stack, name])], [[...base]])
    .filter((stack) => holds(expression, stack));
  const isSmallest = (stack: string[]): boolean =>
    !stacks.some((other) => other !== stack && other.every((name) => stack.includes(name)));
  return stacks.filter((stack) => stack.length > 1 && isSmallest(stack)).map(String);
}

/** The stacks without which a document of this file would never be checked. It is read only under `base`. */
function stacksIn(
  { kind, name, found, paths = [], profiles = [] }: Lookup,
  context: SourceContext,
  base: readonly string[] = [],
): string[] {
  const { fs, limits } = context;
  const path = found && profiles.length > 1 && paths.find((one) => fs.stat(one));
  const bytes = path && attempt(() => fs.read(path, context));
  if (!bytes) return [];
  return readDocuments(bytes, formatOfName(path), { origin: { kind, name }, limits })
    .trees.flatMap((tree) => splitConditions(tree).conditions)
    .flatMap(({ value }) => (value.kind === 'list' ? value.items : [value]))
    .flatMap((item) => (item.kind === 'scalar' ? item.text.split(',').flatMap((one) => stacksFor(one, base)) : []));
}

/** The empty text, for no profile, and then each profile. A list in the definition has the only word. */
export function findProfiles(program: Program, loader: Loader = loadersOf(program)()): string[] {
  const plan = loader.barePlan(PROBE);
  const listed = plan.model.definition.profiles;
  const { fs } = plan.context;
  const lookups = plan.sources.flatMap((source) => loader.read(source, plan).lookups);
  const stacks = lookups.flatMap((lookup) => stacksIn(lookup, plan.context));
  /** A profile's own file may hold documents for other profiles. */
  function stacksOver(profile: string): string[] {
    const own = loader.barePlan(profile);
    return own.sources
      .filter((source) => source.kind === 'file' && !('libraries' in source))
      .flatMap((source) => loader.read(source, own).lookups)
      .flatMap((lookup) => (lookup.forProfile ? stacksIn(lookup, own.context, [profile]) : []));
  }
  const isListed = (stack: string): boolean => stack.split(',').every((name) => listed!.includes(name));
  if (listed) return [...new Set(['', ...listed, ...[...stacks, ...listed.flatMap(stacksOver)].filter(isListed)])];
  const patterns = lookups.flatMap(({ paths = [] }) => paths).filter((path) => basename(path).includes(PROBE));
  const byName = patterns.flatMap((path) => {
    const [start = '', end = ''] = basename(path).split(PROBE);
    return attempt(() => fs.list(dirname(path)), [])
      .filter((name) => name.startsWith(start) && name.endsWith(end))
      .map((name) => name.slice(start.length, name.length - end.length))
      .filter((name) => /^[^\s,]+$/.test(name) && !NO_PROFILE.test(name));
  });
  const byDocument = lookups.flatMap(({ found, profiles = [] }) => (found ? profiles : []));
  return [
    ...new Set(['', ...byName, ...byDocument, ...stacks, ...byName.flatMap(stacksOver), ...layoutProfiles(plan)]),
  ].sort();
}
