import { isatty } from 'node:tty';
import type { Entry, Snapshot } from '../../index.js';
import { outcomeOf } from '../../load/snapshot.js';
import { keysOf, valueAt } from '../../report/path.js';
import { escapeControls } from '../../report/text.js';
import { slotAt } from '../../resolve/state/slot.js';
import { optionsOf, type CommandModel } from '../../schema/model.js';
import { say } from '../messages.js';
import type { Call, Flags } from '../shared/call.js';
import { badFlag, refuseLoneContainer } from '../shared/errors.js';
import { missingPath } from '../shared/missing-path.js';
import { targetOrStdin } from '../shared/target.js';
import { tryLoad, type Attempt } from '../shared/try-load.js';

/** The whole report holds the warnings. The text for one key does not. */
const isBare = ({ key, json, html }: Flags<'explain'>): boolean => key !== undefined && !json && !html;

function isDeclared(command: CommandModel, key: string): boolean {
  const wanted = keysOf(key).join('.');
  return optionsOf(command).some(({ path }) => path.join('.') === wanted);
}

function hasGoodValue(snapshot: Snapshot, path: string): boolean {
  const { entries } = JSON.parse(snapshot.report({ format: 'json', path })) as { entries: Entry[] };
  return entries.some(({ origin }) => origin);
}

async function asPage(snapshot: Snapshot, path: string | undefined): Promise<string> {
  const { filePage } = await import('../../inspect/page/page.js');
  return filePage(outcomeOf(snapshot)!, path);
}

/** A load that fails is explained too, as far as it came: that is when the report is wanted most. */
async function reportOn({ snapshot, error }: Omit<Attempt, 'problems'>, flags: Flags<'explain'>): Promise<string> {
  const { key, json, html, showSecrets } = flags;
  const { plan, resolution } = outcomeOf(snapshot)!;
  const isMissing = key !== undefined && !error && valueAt(snapshot.values, key) === undefined;
  const isUnknown = isMissing && slotAt(resolution.root, keysOf(key))?.status === 'unknown';
  if (isMissing && !isUnknown && !isDeclared(plan.command, key)) throw missingPath(snapshot, key);
  // After a failure a key with no value may well be set, so "not set" would mislead.
  if (error && isBare(flags) && !hasGoodValue(snapshot, key!)) throw error;
  return html
    ? asPage(snapshot, key)
    : `${snapshot.report({ format: json ? 'json' : 'text', path: key, showSecrets })}\n`;
}

/** One report for each container and command. Those of a container's commands that are alike are shown once, and JSON or HTML has the first. */
async function explainDeployment(flags: Flags<'explain'>, call: Call): Promise<void> {
  const { attemptsOf } = await import('../shared/ahead.js');
  const { attempts, warnings, error } = await attemptsOf(flags, call.rest, flags.json || flags.html);
  const isDocument = flags.json || flags.html;
  if (!isDocument) call.warn(warnings);
  // The command that has the key is the one that is meant.
  const having = attempts.filter(({ snapshot }) => isDeclared(outcomeOf(snapshot)!.plan.command, flags.key ?? ''));
  const reports = new Map<string, { container: string; report: string }>();
  for (const attempt of having.length > 0 ? having : attempts) {
    const report = await reportOn(attempt, flags);
    const id = attempt.container + (isDocument ? '' : report);
    if (!reports.has(id)) reports.set(id, { container: attempt.container, report });
  }
  if (reports.size > 1 && isDocument)
    throw badFlag(
      flags.json ? '--json' : '--html',
      say('tool.several-runs', { count: reports.size }),
      say('tool.several-runs-hint'),
    );
  const titled = [...reports.values()].map(({ container, report }) =>
    reports.size > 1 ? `# ${escapeControls(container)}\n${report}` : report,
  );
  call.setExitCode(error?.exitCode ?? 0);
  call.stdout.write(titled.join('\n'));
  if (error) throw error;
}

export async function explain(flags: Flags<'explain'>, call: Call): Promise<void> {
  refuseLoneContainer(flags);
  if (flags.deployment) return explainDeployment(flags, call);
  const target = await targetOrStdin(flags, call.rest);
  const attempt = await tryLoad(target.config, target.inputs());
  const { warnings } = attempt.snapshot;
  // A report that goes into a pipe may never be read to its end, and a damaged value looks like a good one.
  call.warn(
    isBare(flags) ? warnings : warnings.filter(({ code }) => code === 'mangled-value' && !isatty(1) && !flags.json),
  );
  const report = await reportOn(attempt, flags);
  call.setExitCode(attempt.error?.exitCode ?? 0);
  call.stdout.write(report);
  if (attempt.error) throw attempt.error;
}
