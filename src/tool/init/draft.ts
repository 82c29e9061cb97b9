// From what the files hold to options that are known to load them.
import { isDeepStrictEqual } from 'node:util';
import { isPlainObject, setOwn } from '../../../sources/contract/tree.js';
import type { Filler } from '../../../sources/text/phrase.js';
import { constantCase } from '../../../sources/text/spelling.js';
import type { Config, Problem, Source } from '../../index.js';
import { keysOf, pathText, valueAt } from '../../report/path.js';
import { say } from '../messages.js';
import { tryLoad } from '../shared/try-load.js';
import { byKey, inferMember, inferOption } from './infer.js';
import { addVariables, settleNames } from './names.js';
import { partOf, partsOf, secretsIn, type Sample } from './samples.js';
import { configOf, optionsIn, type GroupSpec, type OptionSpec, type Placed } from './spec.js';
import { inputsFor, type FileSurvey } from './survey.js';

/** A definition reads `a.b` at the top of a file as `b` in the group `a`. */
function nested(table: unknown): unknown {
  const top: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(table as object)) {
    const keys = key.split('.');
    const parent = keys.slice(0, -1).reduce((outer, step) => {
      const inner = valueAt(outer, [step]);
      setOwn(outer, step, isPlainObject(inner) ? { ...inner } : {});
      return outer[step] as Record<string, unknown>;
    }, top);
    const last = keys.at(-1)!;
    const earlier = valueAt(parent, [last]);
    setOwn(parent, last, isPlainObject(earlier) && isPlainObject(value) ? { ...earlier, ...value } : value);
  }
  return top;
}

/** Entries are of one machine, so none is a default. One that only feeds a placeholder needs no option. */
function variableOptions(survey: FileSurvey): Map<string, OptionSpec> {
  const own = partsOf(survey.entries).filter(([name]) => !survey.placeholders.has(name));
  return new Map(
    own.map(([name, sample]) => {
      const spec = inferOption([sample], name, survey);
      return [name, spec.settings.secret ? { ...spec, type: 'string' } : spec];
    }),
  );
}

/** The options that do not give what the files say, and the first problem that loading them has. */
async function tryOut(
  config: Config,
  options: GroupSpec,
  merged: Sample,
  sources: readonly Source[],
): Promise<{ unfit: Placed[]; problem?: Problem }> {
  const { snapshot, problems } = await tryLoad(config, inputsFor(sources));
  const concerns = (path: readonly string[], problem: Problem): boolean =>
    isDeepStrictEqual(keysOf(problem.path ?? '').slice(0, path.length), path);
  const unfit = optionsIn(options).filter(({ path }) => {
    // Values are whole only where there is no problem.
    if (problems.length > 0) return problems.some((problem) => concerns(path, problem));
    const wanted = valueAt(merged.value, path) ?? undefined;
    const isSame = wanted === undefined || isDeepStrictEqual(valueAt(snapshot.values, path), wanted);
    return !isSame && snapshot.explain(path).origin?.kind !== 'dotenv';
  });
  return { unfit, problem: problems[0] ?? snapshot.warnings.find(({ code }) => code === 'unknown-key') };
}

/** Makes an option take whatever the files hold. It keeps its names, and stays a secret. */
function loosen({ path, spec }: Placed, samples: readonly Sample[]): void {
  const isSecret = samples.some((sample) => secretsIn(path.reduce(partOf, sample), path.at(-1)!).length > 0);
  Object.assign(spec, { type: 'any', inner: undefined });
  delete spec.settings.default;
  if (isSecret) spec.settings.secret = true;
}

/** The options for the files, or what keeps any options from taking them. */
export async function draftOptions(
  name: string,
  survey: FileSurvey,
  sources: readonly Source[],
): Promise<GroupSpec | Filler> {
  const samples = survey.samples.map(({ value, shown }) => ({ value: nested(value), shown: nested(shown) }));
  const options: GroupSpec = new Map([...byKey(samples)].map(([key, own]) => [key, inferMember(own, key, survey)]));
  const prefix = constantCase(name).replace(/_?$/, '_');
  addVariables(options, prefix, variableOptions(survey));
  settleNames(options, prefix);

  // Each round loosens an option, so the rounds end.
  for (;;) {
    let config: Config;
    try {
      config = configOf(name, options);
    } catch (error) {
      if (error instanceof TypeError) return error.message;
      throw error;
    }
    const { unfit, problem } = await tryOut(config, options, samples.at(-1)!, sources);
    if (unfit.length === 0 && !problem) return options;
    const tight = unfit.filter(({ spec }) => spec.type !== 'any');
    if (tight.length === 0) return problem?.message ?? say('tool.other-value', { path: pathText(unfit[0]!.path) });
    for (const option of tight) loosen(option, samples);
  }
}
