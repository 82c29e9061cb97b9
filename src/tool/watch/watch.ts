import { spell } from '../../../sources/text/phrase.js';
import type { ConfigError } from '../../index.js';
import type { LiveSnapshot } from '../../live/index.js';
import { outcomeOf } from '../../load/snapshot.js';
import { entriesText } from '../../report/debug-report.js';
import { escapeControls, jsonText } from '../../report/text.js';
import { say } from '../messages.js';
import type { Call, Flags } from '../shared/call.js';
import { changeLines } from '../../preflight/reporters/change-list.js';
import { badFlag, toolError } from '../shared/errors.js';
import { follow } from '../shared/follow.js';
import { formatter, holdsSecrets, maskedValues, refuseOverwrite, save } from '../shared/output.js';
import { targetOf, type Target } from '../shared/target.js';

function asJson(snapshot: LiveSnapshot): string {
  const { revision, changes, needsRestart } = snapshot;
  const event = { event: 'snapshot', revision, values: maskedValues(snapshot), changes };
  return `${jsonText(needsRestart.length > 0 ? { ...event, needsRestart } : event)}\n`;
}

function asText(snapshot: LiveSnapshot): string {
  const { revision, changes, needsRestart: paths } = snapshot;
  const lines = [
    ...(revision === 1 ? entriesText(snapshot.explain()).split('\n') : changeLines(changes)),
    ...(paths.length > 0 ? [escapeControls(spell(say('tool.needs-restart', { paths })))] : []),
  ];
  return `${spell(say('tool.revision', { revision }))}\n${lines.map((line) => line && `  ${line}\n`).join('')}`;
}

function watchedTarget(flags: Flags<'watch'>, rest: readonly string[]): Promise<Target> {
  if (flags.schema !== undefined) return targetOf(flags, rest);
  const files = [...(flags.files ?? []), ...rest];
  if (files.length === 0 && !flags.envFile && !flags.like) {
    throw toolError({ code: 'missing-option', says: say('tool.no-input'), hint: say('tool.nothing-to-watch') });
  }
  return targetOf({ ...flags, files });
}

function checkOutputFlags({ output, to, indent }: Flags<'watch'>): void {
  if (output === '-') throw badFlag('--output', say('tool.watch-stdout'));
  const moot = output === undefined && (to ? '--to' : indent !== undefined && '--indent');
  if (moot) throw badFlag(moot, say('tool.needs', { other: '--output' }));
}

/** A result that is also a source would lose its placeholders, and hide each later edit beneath it. */
function refuseLoop(snapshot: LiveSnapshot, output: string): void {
  refuseOverwrite(
    output,
    outcomeOf(snapshot)!.lookups.flatMap(({ paths = [] }) => paths),
  );
}

export async function watch(flags: Flags<'watch'>, call: Call): Promise<void> {
  const { output, json, poll, settle } = flags;
  checkOutputFlags(flags);
  const format = formatter(flags, call);
  const target = await watchedTarget(flags, call.rest);

  function use(snapshot: LiveSnapshot): void {
    if (output === undefined) return;
    if (snapshot.revision === 1) refuseLoop(snapshot, output);
    save(output, format(target.config, snapshot), holdsSecrets(snapshot));
  }
  const rejected = ({ problems }: ConfigError): unknown =>
    call.stdout.write(`${jsonText({ event: 'rejected', problems })}\n`);

  const live = await follow(target, call, { poll, settle, use, rejected: json ? rejected : undefined });
  // Not earlier: the first reading may wait on a pipe, and a signal that is caught could not end that.
  const stopped = new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));
  live.snapshots$.subscribe((snapshot) => call.stdout.write((json ? asJson : asText)(snapshot)));
  await stopped;
  await live.close();
}
