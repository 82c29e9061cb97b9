// Where a result goes, and in which format.
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { messageOf } from '../../../sources/contract/provider.js';
import { errorCode } from '../../../sources/file/read-bytes.js';
import { realPath } from '../../../sources/file/read-file.js';
import { replaceFile } from '../../../sources/file/replace-file.js';
import type { Phrase } from '../../../sources/text/phrase.js';
import type { Config, Snapshot } from '../../index.js';
import { writeText } from '../../write/write.js';
import { say } from '../messages.js';
import type { Call, Flags } from './call.js';
import { badFile, badFlag, written } from './errors.js';
import { formatOfPath } from './named-files.js';
import { envText, type Settings } from './variables.js';

type WritingFlags = Pick<Flags<'render'>, 'output' | 'to' | 'indent'>;

/** Checks the flags, and gives the function that writes settings as they ask. */
export function formatter({ output, to, indent }: WritingFlags): (config: Config, settings: Settings) => string {
  const format = to ?? formatOfPath(output ?? '') ?? 'json';
  const hasIndent = format === 'json' || (format === 'yaml' && indent !== 0);
  if (indent !== undefined && !hasIndent) throw badFlag('--indent', say('tool.moot', { other: format }));
  return (config, settings) =>
    written(() => (format === 'env' ? envText(config, settings) : writeText(settings.values, format, { indent })));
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
};

/** Files that this process made. Each counts as new until its first secret, which under `watch` may come later. */
const newFiles = new Set<string>();

/** Writes a file in one step. One that exists keeps its mode; a new one with secrets is for its owner alone. */
export function save(name: string, content: string | Uint8Array, hasSecrets = false): void {
  if (!existsSync(name)) newFiles.add(name);
  try {
    replaceFile(name, content, { mode: hasSecrets && newFiles.has(name) ? 0o600 : undefined });
    if (hasSecrets) newFiles.delete(name);
  } catch (error) {
    const code = errorCode(error);
    if (code === 'EPIPE') return;
    throw badFile(name, say('tool.unwritable', { reason: REASONS[code ?? ''] ?? code ?? messageOf(error) }));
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
