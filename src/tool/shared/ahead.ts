// From the flags of a command to a preflight.
import type { ConfigError, Problem } from '../../index.js';
import { snapshotOf } from '../../load/snapshot.js';
import { findingsOf } from '../../preflight/findings.js';
import type { Program } from '../../preflight/loader.js';
import { preflight, type Request } from '../../preflight/preflight.js';
import { errorOf, withReach } from '../../preflight/reporters/text.js';
import { workingTree, type Repository } from '../../preflight/repository.js';
import { modelOf } from '../../schema/model.js';
import { say } from '../messages.js';
import type { Flags, ReadingFlags } from './call.js';
import { badFlag, toolError } from './errors.js';
import { processReads } from './process-reads.js';
import { targetsOf } from './target.js';
import type { Attempt } from './try-load.js';

export type AheadFlags = ReadingFlags & Partial<Pick<Flags<'check'>, 'all' | 'deployment' | 'container'>>;

/** What follows `--` is the program's command line or, with no schema, more files. */
export async function programOf(flags: AheadFlags, rest: readonly string[], repository: Repository): Promise<Program> {
  const { schema, like, envFile, deployment, all } = flags;
  const other = deployment ? '--deployment' : all ? '--all' : '--git';
  const moot = flags.decrypt ? '--decrypt' : flags.debugOptions && '--debug-options';
  if (moot) throw badFlag(moot, say('tool.moot', { other }));
  const files = [...(flags.files ?? []), ...(schema === undefined ? rest : [])];
  if (files.length === 0 && !(schema ?? like ?? envFile ?? (deployment && flags.envPrefix)))
    throw toolError({ code: 'missing-option', says: say('tool.no-input'), hint: say('tool.nothing-ahead') });
  const under = await targetsOf({ ...flags, files }, schema === undefined ? [] : rest, repository.cwd);
  const warnings = schema === undefined ? [] : processReads(schema, repository.cwd);
  return { config: under(undefined).config, repository, inputs: (profile) => under(profile).inputs(), warnings };
}

export function requestOf(
  { all, deployment, container, profile, command, schema }: AheadFlags,
  rest: readonly string[],
): Request {
  return { all, deployment, container, profile, command, argv: schema === undefined ? [] : rest };
}

export const nameOf = ({ config }: Pick<Program, 'config'>): string => modelOf(config).definition.name;

interface Attempts {
  readonly attempts: readonly (Omit<Attempt, 'problems'> & { readonly container: string })[];
  readonly warnings: readonly Problem[];
  readonly error: ConfigError | undefined;
}

/** The load of each container that `--deployment` gives. Its report holds its warnings only if it is to `standAlone`. */
export async function attemptsOf(flags: AheadFlags, rest: readonly string[], standAlone = false): Promise<Attempts> {
  const program = await programOf(flags, rest, workingTree());
  const result = preflight(program, requestOf(flags, rest));
  const findings = findingsOf(result);
  const error = errorOf(findings, nameOf(program));
  const attempts = result.runs.map(({ outcome, container = '', problems, warnings }) => ({
    container,
    snapshot: snapshotOf({ ...outcome, resolution: { ...outcome.resolution, warnings: standAlone ? warnings : [] } }),
    error: problems.length > 0 ? error : undefined,
  }));
  return { attempts, warnings: withReach(findings, 'warnings'), error };
}
