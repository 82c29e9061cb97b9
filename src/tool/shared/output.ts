// Where a result goes, and in which format.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { messageOf } from '../../../sources/contract/provider.js';
import { realPath } from '../../../sources/file/places.js';
import { errorCode } from '../../../sources/file/content.js';
import type { Phrase } from '../../../sources/text/phrase.js';
import type { Config, ConfigError, Problem, Snapshot } from '../../index.js';
import { problemOf } from '../../report/problems.js';
import { replaceFile } from '../../write/disk/replace-file.js';
import type { Output } from '../../write/output.js';
import { writeText } from '../../write/write.js';
import { say } from '../messages.js';
import { asWritten, type Settings } from './as-written.js';
import type { Call, Flags } from './call.js';
import { badFile, badFlag, written } from './errors.js';
import { holdingSignals } from './hold-signals.js';
import { formatOfPath } from './named-files.js';
import { envText } from './variables.js';

type WritingFlags = Pick<Flags<'watch'>, 'output' | 'to' | 'indent'>;

/** Checks the flags, and gives the function that writes settings as they ask. `call` is shown its warnings. */
export function formatter(
  { output, to, indent }: WritingFlags,
  call?: Call,
): (config: Config, settings: Settings) => string {
  const format = to ?? formatOfPath(output ?? '') ?? 'json';
  const hasIndent = format === 'json' || format === 'json5' || (format === 'yaml' && indent !== 0);
  if (indent !== undefined && !hasIndent) throw badFlag('--indent', say('tool.moot', { other: format }));
  return (config, settings) => {
    const warnings: Problem[] = [];
    const how: Output = {
      indent,
      fileName: output && resolve(output),
      warn: (fault) => warnings.push(problemOf(fault)),
    };
    const text = written(() =>
      format === 'env' ? envText(config, settings, how) : writeText(asWritten(settings), format, how),
    );
    call?.warn(warnings);
    return text;
  };
}

/** The values with secrets masked, and long integers whole. */
export const maskedValues = (snapshot: Snapshot): unknown => snapshot.explain([]).value;

export const holdsSecrets = (snapshot: Snapshot | undefined): boolean => snapshot?.explain([]).secret === true;

const REASONS: Readonly<Record<string, Phrase>> = {
  EACCES: say('tool.denied'),
  EPERM: say('tool.denied'),
  ENOENT: say('tool.no-folder'),
  ENOTDIR: say('tool.no-folder'),
  EISDIR: say('tool.is-folder'),
  READ_ONLY: say('tool.read-only'),
  EROFS: say('tool.read-only-disk'),
  ENOSPC: say('tool.disk-full'),
  EDQUOT: say('tool.disk-full'),
  EFBIG: say('tool.file-too-big'),
  EBUSY: say('tool.in-use'),
};

export function unwritable(name: string, error: unknown): ConfigError {
  const code = errorCode(error);
  return badFile(name, say('tool.unwritable', { reason: REASONS[code ?? ''] ?? code ?? messageOf(error) }));
}

/** Files that this process made. Each counts as new until its first secret, which under `watch` may come later. */
const newFiles = new Set<string>();

/** Writes a file in one step. One that exists keeps its mode; a new one with secrets is for its owner alone. */
export function save(name: string, content: string | Uint8Array, hasSecrets = false): void {
  if (!existsSync(name)) newFiles.add(name);
  try {
    const write = (): void =>
      replaceFile(name, content, { mode: hasSecrets && newFiles.has(name) ? 0o600 : undefined });
    // A pipe may wait for its reader without end, and a signal must still end that.
    if (statSync(name, { throwIfNoEntry: false })?.isFile() === false) write();
    else holdingSignals(write);
    if (hasSecrets) newFiles.delete(name);
  } catch (error) {
    if (errorCode(error) !== 'EPIPE') throw unwritable(name, error);
  }
}

/** The real place of a file that need not be there yet. */
const placeOf = (name: string): string =>
  existsSync(name) ? realPath(name) : join(realPath(dirname(resolve(name))), basename(name));

/** Refuses an `--output` that is one of `inputs`, or lies in a folder among them. */
export function refuseOverwrite(output: string | undefined, inputs: readonly (string | undefined)[]): void {
  if (output === undefined || output === '-') return;
  const place = placeOf(output);
  if (inputs.some((name) => name && [place, dirname(place)].includes(placeOf(name))))
    throw badFlag('--output', say('tool.also-read'));
}

/** Writes to the file that `-o` names. With none, or `-`, that is standard output. */
export function deliver(call: Call, output: string | undefined, text: string, hasSecrets = false): void {
  if (output === undefined || output === '-') call.stdout.write(text);
  else save(output, text, hasSecrets);
}
