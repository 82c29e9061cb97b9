// The errors that are a watch's own, and no load's.
import { currentProcess } from '../../sources/contract/host.js';
import { messageOf } from '../../sources/contract/provider.js';
import type { Fault, ProblemCode } from '../../sources/contract/source.js';
import type { Plan } from '../load/plan.js';
import { say, type messages } from '../messages/live.js';
import { configError, type ConfigError } from '../report/problems.js';
import { scrubber } from '../secrets/mask.js';

export const watchError = ({ model, catalog }: Plan, fault: Fault): ConfigError =>
  configError([fault], model.definition.name, catalog);

/**
 * What the program's own code threw, as an error that holds none of `secrets`. The thrown value is dropped, since its
 * fields may hold them too. Its stack is the `cause`.
 */
export function programError(
  plan: Plan,
  [code, id]: readonly [ProblemCode, keyof typeof messages],
  thrown: unknown,
  secrets: Iterable<string>,
): ConfigError {
  const scrub = scrubber(secrets);
  const error = watchError(plan, { code, says: say(id, { reason: scrub(messageOf(thrown)) }) });
  if (thrown instanceof Error && thrown.stack) error.cause = scrub(thrown.stack);
  return error;
}

/** For an error that no subscriber can be told of. */
export function warnProcess(error: ConfigError): void {
  const detail = error.cause as string | undefined;
  const host = currentProcess();
  if (host?.emitWarning) host.emitWarning(error.problems[0]!.message, { type: 'VarveWarning', detail });
  else console.error(error);
}
