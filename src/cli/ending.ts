// How a run ended, in words for people and as JSON for machines.
import type { Problem } from '../../sources/contract/source.js';
import { spell } from '../../sources/text/phrase.js';
import type { Plan } from '../load/plan.js';
import { say } from '../messages/cli.js';
import { ConfigError, problemText } from '../report/problems.js';
import { escapeControls, jsonText } from '../report/text.js';
import { scrub } from '../secrets/mask.js';
import type { Output } from './streams.js';

export interface Ending {
  readonly exitCode: number;
  /** What went wrong, in order, with secrets masked. */
  readonly errors: readonly ConfigError[];
  /** Those that have not been shown yet. */
  readonly warnings: readonly Problem[];
}

export const SUCCESS: Ending = { exitCode: 0, errors: [], warnings: [] };

export const failedEnding = (error: ConfigError, warnings: readonly Problem[] = []): Ending => ({
  exitCode: error.exitCode,
  errors: [error],
  warnings,
});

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

/** What a handler threw, as an error that is safe to show. Under the debug report it keeps its stack. */
export function handlerError(thrown: unknown, { model, debug }: Plan, secrets: Iterable<string>): ConfigError {
  const safely = (text: string): string => scrub(text, secrets).split(/\r?\n/).map(escapeControls).join('\n');
  if (isConfigError(thrown)) {
    const problems = thrown.problems.map((problem) => ({
      ...problem,
      message: safely(problem.message),
      ...(problem.hint !== undefined && { hint: safely(problem.hint) }),
    }));
    return new ConfigError(problems, safely(thrown.message));
  }
  const message = safely(messageWithCauses(thrown));
  const stack = debug && thrown instanceof Error && thrown.stack ? `\n${safely(thrown.stack)}` : '';
  return new ConfigError([{ code: 'handler-failed', message }], `${model.definition.name}: ${message}${stack}`);
}

export const warningsText = ({ model, catalog }: Plan, warnings: readonly Problem[]): string =>
  warnings
    .map((warning) => say('run.warning', { program: model.definition.name, warning: problemText(warning) }))
    .map((line) => `${spell(line, catalog)}\n`)
    .join('');

const endingText = (plan: Plan, { errors, warnings }: Ending): string =>
  warningsText(plan, warnings) + errors.map(({ message }) => `${message}\n`).join('');

/** The object of `--error-format json`, and of a failed MCP call. */
export function endingData({ exitCode, errors, warnings }: Ending): Record<string, unknown> {
  const code = errors[0]?.exitCode ?? 1;
  const category = code >= 20 ? 'config' : code >= 10 ? 'input' : 'runtime';
  return {
    exitCode,
    ...(exitCode !== 0 && { category, retryable: category !== 'runtime' }),
    problems: errors.flatMap(({ problems }) => problems),
    ...(warnings.length > 0 && { warnings }),
  };
}

export const wantsJson = ({ commandLine }: Plan): boolean => commandLine.controls['error-format']?.at(-1) === 'json';

/** Writes what there is to say, in the form that was asked for. */
export function writeEnding(plan: Plan, ending: Ending, streams: { readonly stderr: Output }): void {
  if (ending.errors.length + ending.warnings.length === 0) return;
  streams.stderr.write(wantsJson(plan) ? `${jsonText(endingData(ending))}\n` : endingText(plan, ending));
}
