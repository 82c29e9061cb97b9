// `check` with --all, --deployment or --reporter.
import { ConfigError } from '../../index.js';
import { outcomeOf } from '../../load/snapshot.js';
import { findingsOf, reachOf, type Findings } from '../../preflight/findings.js';
import { preflight } from '../../preflight/preflight.js';
import { findingAnnotations, inert } from '../../preflight/reporters/github.js';
import { findingsMarkdown } from '../../preflight/reporters/markdown.js';
import { errorOf, summaryText, withReach } from '../../preflight/reporters/text.js';
import { workingTree, type Repository } from '../../preflight/repository.js';
import { runOf } from '../../preflight/runs.js';
import { jsonText } from '../../report/text.js';
import { nameOf, programOf, requestOf } from '../shared/ahead.js';
import type { Call, Flags } from '../shared/call.js';
import { targetOrStdin } from '../shared/target.js';
import { tryLoad } from '../shared/try-load.js';

/** What was found, and the name of the program. A definition that does not load is a finding too. */
async function find(flags: Flags<'check'>, { rest }: Call, repository: Repository): Promise<[Findings, string]> {
  try {
    if (flags.all || flags.deployment) {
      const program = await programOf(flags, rest, repository);
      return [findingsOf(preflight(program, requestOf(flags, rest))), nameOf(program)];
    }
    const target = await targetOrStdin(flags, rest);
    const { snapshot } = await tryLoad(target.config, target.inputs());
    return [findingsOf({ runs: [runOf(outcomeOf(snapshot)!)], faults: [] }), nameOf(target)];
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const problems = error.problems.map((problem) => ({ ...problem, ...reachOf([]) }));
    return [{ ...findingsOf({ runs: [], faults: [] }), ok: false, problems }, 'varve'];
  }
}

export async function checkAhead(flags: Flags<'check'>, call: Call): Promise<void> {
  const repository = workingTree();
  const [findings, program] = await find(flags, call, repository);
  const error = errorOf(findings, program);
  call.setExitCode(error?.exitCode ?? 0);
  if (flags.json) call.stdout.write(`${jsonText(findings, 2)}\n`);
  else if (flags.reporter === 'markdown') call.stdout.write(findingsMarkdown(findings));
  else if (flags.reporter === 'github')
    call.stdout.write(findingAnnotations(findings, repository) + inert(summaryText(findings)));
  else {
    call.warn(withReach(findings, 'warnings'));
    if (error) call.fail(error);
    const summary = summaryText(findings);
    call.stdout.write(summary && (error || findings.warnings.length > 0) ? `\n${summary}` : summary);
  }
}
