// From what the files hold to options that are known to load every profile.
import { isDeepStrictEqual } from 'node:util';
import { isPlainObject } from '../../../sources/contract/tree.js';
import type { Filler } from '../../../sources/text/phrase.js';
import { constantCase } from '../../../sources/text/spelling.js';
import type { Config, Problem, Source } from '../../index.js';
import { say as sayCompat } from '../../messages/compat.js';
import { childOf, keysOf, pathText } from '../../report/path.js';
import { say } from '../messages.js';
import { tryLoad } from '../shared/try-load.js';
import { sourceOf, type App } from './app.js';
import { mappedSamples, nameMapped, namePlaceholders } from './in-use.js';
import { byKey, inferMember, inferOption } from './infer.js';
import { addVariables, settleNames } from './names.js';
import { holdsSecret, partOf, partsOf, type Sample } from './samples.js';
import { configOf, optionsIn, specAt, type GroupSpec, type OptionSpec, type Placed } from './spec.js';
import { inputsFor, type FileSurvey } from './survey.js';

/** Entries are of one machine, so none is a default. One that only feeds a placeholder needs no option. */
function variableOptions(survey: FileSurvey): Map<string, OptionSpec> {
  const own = partsOf(survey.entries).filter(([name]) => !survey.placeholders.has(name));
  return new Map(
    own.map(([name, sample]) => {
      const spec = inferOption([sample], name, survey);
      spec.settings.description = survey.descriptions.entries.find(({ path }) => path[0] === name)?.description;
      return [name, spec.settings.secret ? { ...spec, type: 'string' } : spec];
    }),
  );
}

/** Where a placeholder is unset, an option that is no string rightly has the value beneath it. */
function isSame(wanted: unknown, actual: unknown, hasPlaceholders: boolean): boolean {
  if (hasPlaceholders && wanted === '') return true;
  if (!isPlainObject(wanted) || !isPlainObject(actual)) return isDeepStrictEqual(wanted, actual);
  const keys = Object.keys({ ...wanted, ...actual });
  return keys.every((key) => isSame(childOf(wanted, key), childOf(actual, key), hasPlaceholders));
}

interface Trial {
  /** The options that do not give what the files say. */
  readonly unfit: readonly Placed[];
  /** The first problem that loading them has. */
  readonly problem: Problem | undefined;
}

async function tryOut(
  config: Config,
  options: GroupSpec,
  sources: readonly Source[],
  wanted: unknown,
  survey: FileSurvey,
): Promise<Trial> {
  const { snapshot, problems } = await tryLoad(config, inputsFor(sources));
  const concerns = (path: readonly string[], problem: Problem): boolean =>
    isDeepStrictEqual(keysOf(problem.path ?? '').slice(0, path.length), path);
  const unfit = optionsIn(options).filter(({ path }) => {
    // Values are whole only where there is no problem.
    if (problems.length > 0) return problems.some((problem) => concerns(path, problem));
    const at = (data: unknown): unknown => path.reduce(childOf, data);
    return (
      !isSame(at(wanted), at(snapshot.values), survey.placeholders.size > 0) &&
      snapshot.explain(path).origin?.kind !== 'dotenv'
    );
  });
  return { unfit, problem: problems[0] ?? snapshot.warnings.find(({ code }) => code === 'unknown-key') };
}

/** Takes an option's default away, or else makes it take whatever the files hold. It keeps its names, and stays a secret. */
function loosen({ path, spec }: Placed, samples: readonly Sample[]): void {
  if (spec.settings.default !== undefined) return void delete spec.settings.default;
  Object.assign(spec, { type: 'any', inner: undefined });
  if (samples.some((sample) => holdsSecret(path.reduce(partOf, sample), path.at(-1)!))) spec.settings.secret = true;
}

export interface Draft {
  readonly options: GroupSpec;
  /** The variables that gave text, and will give the type of their option. */
  readonly retyped: readonly string[];
}

function firstDraft(name: string, app: App, survey: FileSurvey): Draft {
  const samples = [...survey.samples, ...mappedSamples(app.mappings ?? [], survey.samples)];
  const options: GroupSpec = new Map([...byKey(samples)].map(([key, own]) => [key, inferMember(own, [key], survey)]));
  const prefix = app.layout ? undefined : constantCase(name).replace(/_?$/, '_');
  if (prefix) addVariables(options, prefix, variableOptions(survey));
  if (prefix) namePlaceholders(options, prefix, survey);
  const retyped = nameMapped(options, app);
  settleNames(options, prefix);
  for (const { path, description } of survey.descriptions.keys) {
    const spec = specAt(options, path);
    if (spec) spec.settings.description ??= description;
  }
  return { options, retyped };
}

/** The options for the program, or what keeps any options from taking its files. */
export async function draftOptions(name: string, app: App, survey: FileSurvey): Promise<Draft | { reason: Filler }> {
  // Options would read it as nested keys, which the library did not.
  if (app.layout && survey.dotted) return { reason: sayCompat('compat.dotted-key', { key: survey.dotted }) };
  const draft = firstDraft(name, app, survey);
  // Each round loosens an option, so the rounds end.
  for (let index = 0; index < app.profiles.length;) {
    let config: Config;
    try {
      config = configOf(name, draft.options, !app.layout);
    } catch (error) {
      if (error instanceof TypeError) return { reason: error.message };
      throw error;
    }
    const sources = [sourceOf(app.profiles[index]!), ...app.envFiles];
    const { unfit, problem } = await tryOut(config, draft.options, sources, survey.profiles[index], survey);
    const tight = unfit.filter(({ spec }) => spec.type !== 'any' || spec.settings.default !== undefined);
    if (tight.length === 0 && (problem ?? unfit[0]))
      return { reason: problem?.message ?? say('tool.other-value', { path: pathText(unfit[0]!.path) }) };
    for (const option of tight) loosen(option, survey.samples);
    index = tight.length > 0 ? 0 : index + 1;
  }
  return draft;
}
