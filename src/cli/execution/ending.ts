// How a run ended, in words for people and as JSON for machines.
import type { Problem } from '../../../sources/contract/source.js';
import type { Plan } from '../../load/plan.js';
import type { ConfigError } from '../../report/problems.js';
import { errorText, warningText } from '../../report/stderr-text.js';
import { jsonText } from '../../report/text.js';
import type { Output } from '../streams/streams.js';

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

export function endingText({ model, catalog, context }: Plan, { errors, warnings }: Ending, stream: Output): string {
  const destination = { stream, env: context.env };
  return [
    ...warnings.map((warning) => warningText(warning, model.definition.name, catalog, destination)),
    ...errors.map((error) => errorText(error, destination)),
  ].join('');
}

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
  streams.stderr.write(
    wantsJson(plan) ? `${jsonText(endingData(ending))}\n` : endingText(plan, ending, streams.stderr),
  );
}
