// The errors that are a watch's own, and no load's.
import { currentProcess } from '../../sources/contract/host.js';
import { messageOf } from '../../sources/contract/provider.js';
import type { Fault, Problem } from '../../sources/contract/source.js';
import type { Plan } from '../load/plan.js';
import { ConfigError, configError } from '../report/problems.js';
import { scrubber } from '../secrets/mask.js';

export interface Rejection {
  readonly error: ConfigError;
  /** The same readings may do later, and no source will say when. */
  readonly mayPass?: boolean;
}

export const watchError = ({ model, catalog }: Plan, faults: Fault | Fault[]): ConfigError =>
  configError([faults].flat(), model.definition.name, catalog);

/** A connection to a name with several addresses fails with an `AggregateError` that has no message of its own. */
function reasonOf(thrown: unknown): string {
  const { errors, message } = Object(thrown) as Partial<AggregateError>;
  return (
    (typeof message === 'string' ? message : messageOf(thrown)) ||
    (Array.isArray(errors) ? errors.map(messageOf).join('; ') : String(thrown))
  );
}

/**
 * What the program's own code threw, as an error that holds none of `secrets`. The thrown value is dropped, since its
 * fields may hold them too. Its stack is the `cause`.
 */
export function programError(
  plan: Plan,
  thrown: unknown,
  secrets: Iterable<string>,
  faultOf: (reason: string) => Fault,
): ConfigError {
  const scrub = scrubber(secrets);
  const error = watchError(plan, faultOf(scrub(reasonOf(thrown))));
  if (thrown instanceof Error && thrown.stack) error.cause = scrub(thrown.stack);
  return error;
}

/** A value that is refused is quoted, and it may be a secret of a moment ago that has slipped into the wrong place. */
export function withoutSecrets(error: ConfigError, redact: (text: string) => string): ConfigError {
  const quotesOne = ({ found }: Problem): boolean => found !== undefined && redact(found) !== found;
  if (!error.problems.some(quotesOne)) return error;
  const masked = (one: Problem): Problem => ({ ...one, message: redact(one.message), found: redact(one.found!) });
  const problems = error.problems.map((one) => (quotesOne(one) ? masked(one) : one));
  return new ConfigError(problems, redact(error.message));
}

/** One error for all that stand at once. One that is alone stays the same object. */
export function joined(...errors: (ConfigError | undefined)[]): ConfigError | undefined {
  const all = errors.filter((error) => error !== undefined);
  if (all.length < 2) return all[0];
  const problems = all.flatMap((one) => one.problems);
  const error = new ConfigError(problems, all.map(({ message }) => message).join('\n\n'));
  if (all[0]!.cause) error.cause = all[0]!.cause;
  return error;
}

/** For an error that no subscriber can be told of. */
export function warnProcess(error: ConfigError): void {
  const detail = error.cause as string | undefined;
  const host = currentProcess();
  if (host?.emitWarning) host.emitWarning(error.problems[0]!.message, { type: 'VarveWarning', detail });
  else console.error(error);
}
