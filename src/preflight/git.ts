// The questions that are put to git. None of them writes to the repository or fetches.
import { spawnSync } from 'node:child_process';

/** What git prints, or nothing if it fails or is not installed. */
export function git(cwd: string, args: readonly string[], input?: string): Buffer | undefined {
  const env = { ...process.env, GIT_OPTIONAL_LOCKS: '0', GIT_NO_LAZY_FETCH: '1' };
  const { status, stdout } = spawnSync('git', args, { cwd, env, input, maxBuffer: Infinity });
  return status === 0 ? stdout : undefined;
}

/** The entries of an answer to `-z`. */
export const entriesIn = (output: Buffer | undefined): string[] => output?.toString().split('\0').slice(0, -1) ?? [];
