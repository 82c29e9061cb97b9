// Which profiles are active, and what is wrong with that.
import { variableIn } from '../../sources/contract/host.js';
import { profilesIn } from '../../sources/contract/profiles.js';
import type { Fault, Layer, Lookup, Origin, Reading, SourceContext } from '../../sources/contract/source.js';
import { say as saySource } from '../../sources/text/messages.js';
import { nearest } from '../../sources/text/nearest.js';
import type { Phrase } from '../../sources/text/phrase.js';
import { say } from '../messages/load.js';
import type { Model } from '../schema/model.js';

/** What a plan knows of its profiles. */
export interface Profiles {
  /** The active ones, lowest first. */
  readonly profiles: readonly string[];
  /** The flag or variable that named them. */
  readonly profileOrigin?: Origin;
}

export const isProfileName = (name: string): boolean => !/[/\\\0]/.test(name);

const isOfProfileOption = (layer: Layer): boolean =>
  layer.name === '--profile' || (layer.form === 'tree' && layer.mount?.length === 1 && layer.mount[0] === 'profile');

/** What `--profile` or its variable was given, where an option of the program's own has taken that name. */
export function optionProfileOf(model: Model, flags: readonly Reading[], context: SourceContext): string | undefined {
  const typed = flags.flatMap(({ layers }) => layers).findLast(isOfProfileOption);
  if (typed) return typed.form === 'tree' && typed.tree.kind === 'scalar' ? typed.tree.text : undefined;
  const variable = model.root.prefix && `${model.root.prefix}PROFILE`;
  const value = variable && variableIn(context.env, variable);
  return value && context.names.setsOption(variable) ? value : undefined;
}

function hintAmong(name: string, listed: readonly string[]): Phrase {
  const meant = nearest(name, listed);
  if (meant) return saySource('source.did-you-mean', { name: meant });
  return listed.length > 0 ? saySource('profile.listed', { names: listed }) : saySource('profile.none-listed');
}

/** The problems of profiles that cannot exist: a path, or one that the definition does not list. */
export function refusedProfiles(model: Model, names: readonly string[], origin: Origin | undefined): Fault[] {
  const listed = model.definition.profiles;
  return names.flatMap((profile): Fault[] => {
    if (!isProfileName(profile)) return [{ code: 'unreadable', says: say('check.bad-profile'), origin }];
    if (!listed || listed.includes(profile)) return [];
    const says = saySource('profile.unlisted', { profile });
    return [{ code: 'unreadable', says, hint: hintAmong(profile, listed), choices: listed, origin }];
  });
}

/** The warning for a profile's file that is there and is not read. */
function unreadFault({ kind, unread }: Lookup, isActive: boolean): Fault {
  const { file, profile } = unread!;
  const [says, hint] = isActive
    ? [saySource('profile.beside-named', { profile }), saySource('profile.beside-named-hint', { file })]
    : [saySource('profile.own-option', { profile }), saySource('profile.own-option-hint')];
  return { code: 'skipped-file', says, hint, origin: { kind, name: file } };
}

/** Documents that would count if the program's own option `profile` selected them. */
function unselectedDocuments(lookups: readonly Lookup[], ofOption: readonly string[]): Fault[] {
  return lookups.flatMap(({ kind, name, profiles = [] }): Fault[] => {
    const profile = ofOption.find((one) => profiles.includes(one));
    if (profile === undefined) return [];
    const [says, hint] = [saySource('profile.own-option-document', { profile }), saySource('profile.own-option-hint')];
    return [{ code: 'skipped-file', says, hint, origin: { kind, name } }];
  });
}

/** Documents for a profile that the definition does not list, which can never count. */
function unlistedDocuments(lookups: readonly Lookup[], listed: readonly string[], active: readonly string[]): Fault[] {
  return lookups.flatMap(({ kind, name, profiles = [] }) =>
    profiles
      .filter((profile) => !listed.includes(profile) && !active.includes(profile))
      .map((profile): Fault => {
        const says = saySource('profile.unlisted-document', { profile });
        return { code: 'unknown-profile', says, hint: hintAmong(profile, listed), origin: { kind, name } };
      }),
  );
}

/** The warnings about profiles, once the sources are read. */
export function profileFaults(
  plan: Profiles & { readonly model: Model; readonly context: SourceContext },
  readings: readonly Reading[],
): Fault[] {
  const { profiles, profileOrigin, model, context } = plan;
  const listed = model.definition.profiles;
  if (profiles.length === 0 && !listed && !context.optionProfile) return [];
  const lookups = readings.flatMap((reading) => reading.lookups);
  const found = lookups.filter((lookup) => lookup.found);
  const isMatched = (profile: string): boolean =>
    found.some(({ profiles: names, forProfile }) => names?.includes(profile) ?? forProfile);
  // A listed profile needs no file.
  const unmatched = listed ? [] : profiles.filter((profile) => !isMatched(profile));
  const unread = lookups.filter((lookup) => lookup.unread);

  const faults = unread.map((lookup): Fault => {
    const fault = unreadFault(lookup, profiles.includes(lookup.unread!.profile));
    return unmatched.includes(lookup.unread!.profile) ? { ...fault, code: 'unknown-profile' } : fault;
  });
  for (const profile of unmatched) {
    if (unread.some((lookup) => lookup.unread!.profile === profile)) continue;
    faults.push({ code: 'unknown-profile', says: say('check.unknown-profile', { profile }), origin: profileOrigin });
  }
  faults.push(...unselectedDocuments(found, profilesIn(context.optionProfile)));
  return listed ? [...faults, ...unlistedDocuments(found, listed, profiles)] : faults;
}
