// The command's own problems, in the same form as those of a load.
import type { Fault } from '../../../sources/contract/source.js';
import type { Phrase } from '../../../sources/text/phrase.js';
import type { ConfigError, Problem } from '../../index.js';
import { configError, errorListing } from '../../report/problems.js';
import { UnwritableError } from '../../write/write.js';
import { say } from '../messages.js';

export const toolError = (...faults: Fault[]): ConfigError => configError(faults, 'varve');

/** Several loads of the same files say much twice. */
export const distinct = (problems: readonly Problem[]): Problem[] => [
  ...new Map(problems.map((problem) => [problem.message, problem])).values(),
];

/** One error for the problems of several loads. */
export const problemList = (problems: readonly Problem[]): ConfigError => errorListing(problems, 'varve');

export const badFlag = (name: string, says: Phrase, hint?: Phrase): ConfigError =>
  toolError({ code: 'bad-argument', says, hint, origin: { kind: 'flag', name } });

export function refuseLoneContainer({ container, deployment }: { container?: unknown; deployment?: unknown }): void {
  if (container && !deployment) throw badFlag('--container', say('tool.needs', { other: '--deployment' }));
}

export const badFile = (name: string, says: Phrase, hint?: Phrase): ConfigError =>
  toolError({ code: 'unreadable', says, hint, origin: { kind: 'file', name } });

/** What `write` gives. A value that its format cannot hold is a problem. */
export function written<Result>(write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    throw error instanceof UnwritableError ? toolError(error.fault) : error;
  }
}
