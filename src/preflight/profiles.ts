// Which profiles a repository has.
import { basename, dirname } from 'node:path';
import { attempt } from '../../sources/contract/attempt.js';
import { layoutProfiles } from '../compat/library.js';
import { loadersOf, type Loader, type Program } from './loader.js';

/** A profile that no file is for. Where the sources look for its files shows how those of any profile are named. */
const PROBE = 'any-profile-at-all';

/** What stands where a profile would, in the names of files that are for none. */
const NO_PROFILE = /\.|^(?:local|example|sample|template|tmpl|tpl|dist|defaults|schema|keys|vault|me|bak|orig)$/i;

/** The empty text, for no profile, and then each profile. A list in the definition has the only word. */
export function findProfiles(program: Program, loader: Loader = loadersOf(program)()): string[] {
  const plan = loader.plan({ ...program.inputs(PROBE), env: {}, argv: [] });
  const listed = plan.model.definition.profiles;
  if (listed) return ['', ...listed];
  const { fs } = plan.context;
  const lookups = plan.sources.flatMap((source) => loader.read(source, plan).lookups);
  const patterns = lookups.flatMap(({ paths = [] }) => paths).filter((path) => basename(path).includes(PROBE));
  const byName = patterns.flatMap((path) => {
    const [start = '', end = ''] = basename(path).split(PROBE);
    return attempt(() => fs.list(dirname(path)), [])
      .filter((name) => name.startsWith(start) && name.endsWith(end))
      .map((name) => name.slice(start.length, name.length - end.length))
      .filter((name) => /^[^\s,]+$/.test(name) && !NO_PROFILE.test(name));
  });
  const byDocument = lookups.flatMap(({ found, profiles = [] }) => (found ? profiles : []));
  return [...new Set(['', ...byName, ...byDocument, ...layoutProfiles(plan)])].sort();
}
