// Which profiles a repository has.
import { basename, dirname } from 'node:path';
import { attempt } from '../../sources/contract/attempt.js';
import type { Reading } from '../../sources/contract/source.js';
import { layoutProfiles } from '../compat/library.js';
import type { Plan } from '../load/plan.js';

/** A profile that no file is for. Where the sources look for its files shows how those of any profile are named. */
export const PROBE = 'any-profile-at-all';

/** What stands where a profile would, in the names of files that are for none. */
const NO_PROFILE = /\.|^(?:local|example|sample|template|tmpl|tpl|dist|defaults|schema|keys|vault|me|bak|orig)$/i;

/** `plan` is for the profile `PROBE`, and `readings` are those of its sources. A list in the definition has the only word. */
export function findProfiles(plan: Plan, readings: readonly Reading[]): string[] {
  const listed = plan.model.definition.profiles;
  if (listed) return [...listed];
  const { fs } = plan.context;
  const lookups = readings.flatMap((reading) => reading.lookups);
  const patterns = lookups.flatMap(({ paths = [] }) => paths).filter((path) => basename(path).includes(PROBE));
  const byName = patterns.flatMap((path) => {
    const [start = '', end = ''] = basename(path).split(PROBE);
    return attempt(() => fs.list(dirname(path)), [])
      .filter((name) => name.startsWith(start) && name.endsWith(end))
      .map((name) => name.slice(start.length, name.length - end.length))
      .filter((name) => /^[^\s,]+$/.test(name) && !NO_PROFILE.test(name));
  });
  const byDocument = lookups.flatMap(({ found, profiles = [] }) => (found ? profiles : []));
  return [...new Set([...byName, ...byDocument, ...layoutProfiles(plan)])].sort();
}
