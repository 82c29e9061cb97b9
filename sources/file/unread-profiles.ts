// The files of a profile that are there and are not read, since people take them to be in force.
import { attempt } from '../contract/attempt.js';
import { profilesIn } from '../contract/profiles.js';
import type { OriginKind, SourceContext } from '../contract/source.js';
import { EXTENSIONS } from '../formats/table.js';
import { placeAt } from './places.js';
import type { Draft, Place } from './read-bytes.js';

/** Notes the first file that is there of those which `pathsOf` gives for each profile. */
export function noteUnread(
  kind: OriginKind,
  profiles: string | undefined,
  pathsOf: (profile: string) => string[],
  context: SourceContext,
  draft: Draft,
): void {
  for (const profile of profilesIn(profiles)) {
    const there = pathsOf(profile).filter((path) => attempt(() => context.fs.stat(path)?.isFolder) === false);
    const own = draft.lookups.findIndex(({ found, paths }) => found && paths?.some((path) => there.includes(path)));
    const lookup = draft.lookups[own];
    // It was named too, so the profile has its file after all.
    if (lookup && profilesIn(context.profile).includes(profile))
      draft.lookups[own] = { ...lookup, profiles: [...(lookup.profiles ?? []), profile] };
    if (!lookup && there[0]) {
      const file = placeAt(there[0], kind, context).name;
      draft.lookups.push({ kind, name: `${file} (not read)`, found: false, unread: { file, profile } });
    }
  }
}

/** Looks beside each of the `named` files, and where the search would, which is at `stems`. */
export function noteConfigFiles(
  stems: readonly string[],
  named: readonly Place[] | undefined,
  context: SourceContext,
  draft: Draft,
): void {
  const all = [...(named ?? []).map(({ path }) => path.replace(/\.\w+$/, '')), ...stems.toReversed()];
  const pathsOf = (profile: string): string[] =>
    all.flatMap((stem) => EXTENSIONS.map((extension) => `${stem}.${profile}.${extension}`));
  const profiles = [named && context.profile, context.optionProfile].filter(Boolean).join();
  noteUnread('file', profiles, pathsOf, context, draft);
}
