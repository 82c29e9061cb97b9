// Runs the sops program, so that every kind of key works and its integrity check holds.
import { builtin, currentProcess } from '../../contract/host.js';
import type { Reason, SourceContext } from '../../contract/source.js';
import { errorCode } from '../../file/content.js';
import { type Place } from '../../file/read-bytes.js';
import { say } from '../../text/messages.js';

export type SopsType = 'yaml' | 'json' | 'dotenv' | 'ini' | 'binary';

export interface SopsFailure extends Reason {
  /** The file was changed, so even what it holds in the clear is not to be used. */
  readonly isTampered?: boolean;
}

/** A key service may be far away. In milliseconds. */
const TIMEOUT = 60_000;
const NO_KEY = 128;
/** The exit codes for a value or checksum that does not decrypt, and a checksum that is wrong or missing. */
const TAMPERED = [24, 25, 51, 52];

/** The latest plain text of each file, for each load or watch: sops is slow, and most reloads are for another file. */
const remembered = new WeakMap<object, Map<string, { readonly text: string; readonly plain: Uint8Array }>>();

/** What sops writes on stderr is never passed on, since it may quote the file. */
function failureOf(code: number | null, { name }: Place): SopsFailure {
  if (TAMPERED.includes(code!)) return { says: say('decrypt.sops-changed'), isTampered: true };
  const says = code === NO_KEY ? say('decrypt.sops-no-key') : say('decrypt.sops-failed', { code: String(code) });
  return { says, hint: say('decrypt.sops-hint', { name }) };
}

/** The plain text of the file at `place`, which holds `text`. */
export function runSops(
  text: string,
  [from, to]: readonly [SopsType, SopsType],
  place: Place,
  context: SourceContext,
): Uint8Array | SopsFailure {
  const { cwd, env, limits, pipes, confinement } = context;
  if (confinement?.covers(builtin('path').dirname(place.path))) return { says: say('decrypt.confined') };
  const memory = remembered.get(pipes) ?? new Map<string, never>();
  const before = memory.get(place.path);
  if (before?.text === text) return before.plain;

  const isPipe = pipes.has(place.path);
  const words = ['--decrypt', '--input-type', from, '--output-type', to];
  const { error, status, stdout } = builtin('child_process').spawnSync(
    'sops',
    isPipe ? ['decrypt', ...words.slice(1)] : [...words, place.path],
    {
      cwd,
      env: { PATH: currentProcess()?.env.PATH, ...env },
      input: isPipe ? text : '',
      timeout: TIMEOUT,
      maxBuffer: limits.fileSize,
      windowsHide: true,
    },
  );
  if (error && status === null) {
    const isMissing = errorCode(error) === 'ENOENT';
    return {
      says: say('decrypt.no-sops', { reason: errorCode(error)! }),
      hint: isMissing ? say('decrypt.no-sops-hint') : undefined,
    };
  }
  if (status !== 0) return failureOf(status, place);
  remembered.set(pipes, new Map(memory).set(place.path, { text, plain: stdout }));
  return stdout;
}
