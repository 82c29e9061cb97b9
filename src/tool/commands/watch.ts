import { realPath } from '../../../sources/file/read-file.js';
import { spell } from '../../../sources/phrase.js';
import { ConfigError } from '../../index.js';
import { watch as watchSources, type LiveSnapshot } from '../../live/index.js';
import { entriesText } from '../../report/debug-report.js';
import { escapeControls, jsonText } from '../../report/text.js';
import type { Call, Flags } from '../call.js';
import { changeLines } from '../change-list.js';
import { freshWarnings } from '../fresh-warnings.js';
import { formatter, holdsSecrets, maskedValues, save } from '../output.js';
import { badFlag, refusal } from '../refusal.js';
import { targetOf, type Target } from '../target.js';
import { say } from '../words.js';

interface Printer {
  snapshot(snapshot: LiveSnapshot, call: Call): void;
  rejected(error: ConfigError, call: Call): void;
}

const AS_JSON: Printer = {
  snapshot(snapshot, { stdout }) {
    const { revision, changes, needsRestart } = snapshot;
    const event = { event: 'snapshot', revision, values: maskedValues(snapshot), changes };
    stdout.write(`${jsonText(needsRestart.length > 0 ? { ...event, needsRestart } : event)}\n`);
  },
  rejected: ({ problems }, { stdout }) => void stdout.write(`${jsonText({ event: 'rejected', problems })}\n`),
};

const AS_TEXT: Printer = {
  snapshot(snapshot, { stdout }) {
    const { revision, changes, needsRestart: paths } = snapshot;
    const lines = [
      ...(revision === 1 ? entriesText(snapshot.explain()).split('\n') : changeLines(changes)),
      ...(paths.length > 0 ? [escapeControls(spell(say('tool.needs-restart', { paths })))] : []),
    ];
    const body = lines.map((line) => line && `  ${line}\n`).join('');
    stdout.write(`${spell(say('tool.revision', { revision }))}\n${body}`);
  },
  rejected: ({ message }, { stderr }) => void stderr.write(`${message}\n\n${spell(say('tool.values-stay'))}\n`),
};

function watchedTarget(flags: Flags<'watch'>, rest: readonly string[]): Promise<Target> {
  if (flags.schema !== undefined) return targetOf(flags, rest);
  const files = [...(flags.files ?? []), ...rest];
  if (files.length === 0 && !flags.envFile) {
    throw refusal({ code: 'missing-option', says: say('tool.no-input'), hint: say('tool.nothing-to-watch') });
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
  const { sources } = JSON.parse(snapshot.report({ format: 'json' })) as { sources: { name: string }[] };
  const real = realPath(output);
  if (sources.some(({ name }) => realPath(name) === real)) throw badFlag('--output', say('tool.watch-loop'));
}

export async function watch(flags: Flags<'watch'>, call: Call): Promise<void> {
  const { output, poll } = flags;
  checkOutputFlags(flags);
  const format = formatter(flags);
  const print = flags.json ? AS_JSON : AS_TEXT;
  const warn = freshWarnings(call);
  const target = await watchedTarget(flags, call.rest);

  // A snapshot that cannot be written is refused, so the file and the list of changes stay in step.
  let unwritten: ConfigError | undefined;
  function keepFileCurrent(snapshot: LiveSnapshot): void {
    try {
      if (output !== undefined) save(output, format(target.config, snapshot), holdsSecrets(snapshot));
    } catch (error) {
      if (error instanceof ConfigError) unwritten = error;
      throw error;
    }
  }

  const live = await watchSources(target.config, { ...target.inputs(), poll, accept: keepFileCurrent });
  // Not earlier: the first reading may wait on a pipe, and a signal that is caught could not end that.
  const stopped = new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));
  try {
    if (output !== undefined) refuseLoop(live.current, output);
    keepFileCurrent(live.current);
    live.rejections$.subscribe((error) => {
      print.rejected(unwritten ?? error, call);
      unwritten = undefined;
    });
    live.snapshots$.subscribe((snapshot) => {
      warn(snapshot.warnings);
      print.snapshot(snapshot, call);
    });
    await stopped;
  } finally {
    await live.close();
  }
}
