// What a handler threw, as an error that is safe to show.
import type { Plan } from '../../load/plan.js';
import { ConfigError } from '../../report/problems.js';
import { escapeControls } from '../../report/text.js';
import { scrub } from '../../secrets/mask.js';

/** A library may throw one from its own copy of varve, which `instanceof` would miss. */
export const isConfigError = (error: unknown): error is ConfigError =>
  error instanceof Error && error.name === 'ConfigError' && Array.isArray((error as ConfigError).problems);

/** The message of an error, with those of its causes: `fetch failed` alone says little. */
function messageWithCauses(error: unknown, causesLeft = 4): string {
  const { message, cause, errors } = Object(error) as Partial<AggregateError>;
  const isOpaque = typeof error === 'object' && error !== null && !(error instanceof Error);
  const own = typeof message === 'string' ? message : isOpaque ? Object.prototype.toString.call(error) : String(error);
  const inner: unknown = cause ?? errors?.[0];
  const below = inner !== undefined && causesLeft > 0 ? messageWithCauses(inner, causesLeft - 1) : '';
  return [own, own.includes(below) ? '' : below].filter(Boolean).join(': ') || String(error);
}

/** Under the debug report it keeps its stack. */
export function handlerError(thrown: unknown, { model, debug }: Plan, secrets: Iterable<string>): ConfigError {
  const safely = (text: string): string => scrub(text, secrets).split(/\r?\n/).map(escapeControls).join('\n');
  if (isConfigError(thrown)) {
    const problems = thrown.problems.map((problem) => ({
      ...problem,
      message: safely(problem.message),
      ...(problem.found !== undefined && { found: safely(problem.found) }),
      ...(problem.hint !== undefined && { hint: safely(problem.hint) }),
    }));
    return new ConfigError(problems, safely(thrown.message));
  }
  const message = safely(messageWithCauses(thrown));
  const stack = debug && thrown instanceof Error && thrown.stack ? `\n${safely(thrown.stack)}` : '';
  return new ConfigError([{ code: 'handler-failed', message }], `${model.definition.name}: ${message}${stack}`);
}
