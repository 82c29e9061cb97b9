// `diff` with --git or --deployment: what a change does to each profile or container.
import { existsSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { spell } from '../../../sources/text/phrase.js';
import { ConfigError, type Problem } from '../../index.js';
import { say as sayAhead } from '../../messages/preflight.js';
import { computedPaths, effectsOf, type Version } from '../../preflight/changes.js';
import { findingsOf } from '../../preflight/findings.js';
import { preflight, type Preflight } from '../../preflight/preflight.js';
import { findProfiles } from '../../preflight/profiles.js';
import { effectAnnotations, findingAnnotations } from '../../preflight/reporters/github.js';
import { effectsMarkdown, findingsMarkdown } from '../../preflight/reporters/markdown.js';
import { effectsText, errorOf, withReach } from '../../preflight/reporters/text.js';
import { workingTree, type Repository } from '../../preflight/repository.js';
import { atRevision } from '../../preflight/revision.js';
import { isFatal } from '../../report/codes.js';
import { problemOf } from '../../report/problems.js';
import { jsonText } from '../../report/text.js';
import { say } from '../messages.js';
import { nameOf, programOf, requestOf, type AheadFlags } from '../shared/ahead.js';
import type { Call, Flags } from '../shared/call.js';
import { badFile, badFlag, problemList, toolError } from '../shared/errors.js';
import { namesFile } from '../shared/named-files.js';

interface Sides {
  readonly program: string;
  readonly before: Version & Preflight;
  readonly after: Version & Preflight;
}

const inCommit = (problems: readonly Problem[], revision: string): Problem[] =>
  problems.map((one) => ({ ...one, message: spell(sayAhead('git.at', { message: one.message, revision })) }));

async function againstCommit(
  given: Flags<'diff'>,
  revision: string,
  rest: readonly string[],
  now: Repository,
): Promise<Sides> {
  const inTree = (name: string): string => (isAbsolute(name) && now.holds(name) ? relative(now.cwd, name) : name);
  const files = [given.first ?? [], given.second ?? [], given.files ?? []].flat().map(inTree);
  const flags = { ...given, files, schema: given.schema && inTree(given.schema) };
  const request = requestOf(flags, rest);
  const program = await programOf(flags, rest, now);

  return atRevision(revision, now.cwd, async (old) => {
    const isInCommit = (name: string): boolean =>
      old.holds(resolve(old.cwd, name)) && existsSync(resolve(old.cwd, name));
    // A definition from outside the repository is the same on both sides.
    const isShared = flags.schema !== undefined && !now.holds(resolve(now.cwd, flags.schema));
    if (flags.schema !== undefined && !isShared && !isInCommit(flags.schema))
      throw badFile(flags.schema, sayAhead('git.not-there', { revision }), sayAhead('git.source-hint'));
    const schema = isShared ? resolve(now.cwd, flags.schema!) : flags.schema;
    const earlier = await programOf({ ...flags, schema }, rest, old).catch((error: unknown) => {
      throw error instanceof ConfigError ? problemList(inCommit(error.problems, revision)) : error;
    });
    // So are manifests that were rendered for this run.
    const deployment = flags.deployment
      ?.map(inTree)
      .map((name) => (name === '-' || isInCommit(name) ? name : resolve(now.cwd, name)));
    const [oldProfiles, profiles] = [earlier, program].map((side) => (flags.all ? findProfiles(side) : undefined));
    const move = (text: string): string => text.replaceAll(old.root, now.root);
    return {
      program: nameOf(program),
      before: {
        ...preflight(earlier, { ...request, deployment }, oldProfiles?.concat(profiles!)),
        profiles: flags.profile ? undefined : oldProfiles,
        move,
      },
      after: {
        ...preflight(program, request, profiles?.concat(oldProfiles!)),
        profiles: flags.profile ? undefined : profiles,
      },
    };
  });
}

/** Two sets of manifests, or two profiles or files in one container. */
function twoSides(flags: Flags<'diff'>): [AheadFlags, AheadFlags] {
  const { first, second, files = [], deployment = [] } = flags;
  if (first === undefined && deployment.length === 2)
    return [
      { ...flags, deployment: deployment.slice(0, 1) },
      { ...flags, deployment: deployment.slice(1) },
    ];
  if (first === undefined || second === undefined)
    throw badFlag('--deployment', say('tool.which-two'), say('tool.which-two-hint'));
  const { profiles = !namesFile(first) && !namesFile(second) } = flags;
  if (profiles && flags.profile !== undefined) throw badFlag('--profile', say('tool.two-profiles'));
  const side = (word: string): AheadFlags =>
    profiles ? { ...flags, profile: word } : { ...flags, files: [...files, word] };
  return [side(first), side(second)];
}

async function inContainers(flags: Flags<'diff'>, rest: readonly string[], repository: Repository): Promise<Sides> {
  const [before, after] = await Promise.all(
    twoSides(flags).map(async (side) => {
      const program = await programOf(side, rest, repository);
      const result = preflight(program, requestOf(side, rest));
      // A mistyped profile would be compared as no profile at all.
      const isUnknown = result.runs.some(({ warnings }) => warnings.some(({ code }) => code === 'unknown-profile'));
      if (isUnknown && side.profile)
        throw toolError({ code: 'unreadable', says: say('tool.unknown-profile', { profile: side.profile }) });
      return { ...result, program: nameOf(program) };
    }),
  );
  const unread = before!.faults.filter((fault) => isFatal(fault));
  if (unread.length > 0) throw toolError(...unread);
  return { program: after!.program, before: before!, after: after! };
}

/** Shows the changes, and then the problems of the later side. */
export async function showPlan(flags: Flags<'diff'>, call: Call): Promise<void> {
  const repository = workingTree();
  const { program, before, after } = await (flags.git === undefined
    ? inContainers(flags, call.rest, repository)
    : againstCommit(flags, flags.git, call.rest, repository));
  const isUnread = after.faults.some((fault) => isFatal(fault));
  const effects = isUnread ? [] : effectsOf(before, after, flags.showSecrets);
  // A profile that the change removes no longer has to start.
  const runs = after.runs.filter(({ profile }) => profile === undefined || after.profiles?.includes(profile) !== false);
  const findings = findingsOf({ runs, faults: after.faults });
  const error = errorOf(findings, program);
  call.setExitCode(error?.exitCode ?? Number(effects.length > 0));

  if (flags.json) call.stdout.write(`${jsonText(effects, 2)}\n`);
  else if (flags.reporter === 'github')
    call.stdout.write(
      effectAnnotations(effects, repository) + findingAnnotations({ ...findings, warnings: [] }, repository),
    );
  else if (flags.reporter === 'markdown')
    call.stdout.write([effectsMarkdown(effects), ...(findings.ok ? [] : [findingsMarkdown(findings)])].join('\n'));
  else call.stdout.write(effectsText(effects));
  if (flags.reporter !== 'github') {
    // A file that did not parse then makes all its values look new.
    const unparsed = findingsOf(before).problems.filter(({ code }) => code === 'syntax');
    const names = flags.git === undefined ? [] : computedPaths(after);
    call.warn([
      ...(flags.git === undefined ? unparsed : inCommit(unparsed, flags.git)),
      ...withReach(findings, 'warnings'),
      ...(names.length > 0 ? [problemOf({ code: 'unusual-value', says: sayAhead('changes.by-text', { names }) })] : []),
    ]);
    if (error) call.fail(error);
  }
}
