// From what the files hold to options that are known to load them.
import { isDeepStrictEqual } from 'node:util';
import { constantCase } from '../../../sources/spelling.js';
import { isPlainObject, setOwn } from '../../../sources/tree.js';
import type { Config, Source } from '../../index.js';
import { isContainer } from '../../report/mask.js';
import { pathText, valueAt } from '../../report/path.js';
import { examine } from '../examine.js';
import { byKey, inferMember, inferOption, looseOption } from './infer.js';
import { addVariables, settleNames } from './names.js';
import { partOf, partsOf, type Sample } from './samples.js';
import { configOf, optionsIn, type GroupSpec, type OptionSpec } from './spec.js';
import { inputsFor, type Findings } from './survey.js';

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
function variableOptions(findings: Findings): Map<string, OptionSpec> {
  const own = partsOf(findings.entries).filter(([name]) => !findings.placeholders.has(name));
  return new Map(
    own.map(([name, sample]) => {
      const spec = inferOption([sample], name, findings);
      return [name, spec.settings.secret ? { ...spec, type: 'string' } : spec];
    }),
  );
}

/** A faulty definition is an answer here: the keys cannot all be options. */
function tryConfig(name: string, options: GroupSpec): Config | undefined {
  try {
    return configOf(name, options);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** Loosens each option that does not give what the files say. It tells whether all of them did. */
async function fits(config: Config, options: GroupSpec, samples: Sample[], sources: Source[]): Promise<boolean> {
  const { snapshot, problems } = await examine(config, inputsFor(sources));
  const doubts = [...problems, ...snapshot.warnings.filter(({ code }) => code === 'unknown-key')];
  const unfit = optionsIn(options).filter(({ path }) => {
    const name = pathText(path);
    // Values are whole only where there is no problem.
    if (problems.length > 0)
      return doubts.some((doubt) => `${doubt.path}.`.replaceAll('[', '.').startsWith(`${name}.`));
    const wanted = valueAt(samples.at(-1)!.value, path) ?? undefined;
    const isSame = wanted === undefined || isDeepStrictEqual(valueAt(snapshot.values, path), wanted);
    return !isSame && snapshot.explain(path).origin?.kind !== 'dotenv';
  });
  for (const { path, spec } of unfit) {
    const own = samples.map((sample) => path.reduce(partOf, sample)).filter(({ value }) => value !== undefined);
    const { type, settings } = looseOption(own, path.at(-1)!);
    const { secret, flag, env } = { ...spec.settings, ...settings };
    const kept = Object.entries({ secret, flag, env }).filter(([, setting]) => setting !== undefined);
    const isStillTight = spec.type !== 'json' && own.some(({ value }) => isContainer(value));
    Object.assign(spec, { type: isStillTight ? type : 'any', inner: undefined, settings: Object.fromEntries(kept) });
  }
  return doubts.length + unfit.length === 0;
}

/** Problems, then wrong values, then `opt.json` where only `any` will do, and a last look. */
const MOST_ROUNDS = 5;

/** The options for the files, or nothing if no options can take them. */
export async function draftOptions(
  name: string,
  findings: Findings,
  sources: Source[],
): Promise<GroupSpec | undefined> {
  const samples = findings.samples.map(({ value, shown }) => ({ value: nested(value), shown: nested(shown) }));
  const options: GroupSpec = new Map([...byKey(samples)].map(([key, own]) => [key, inferMember(own, key, findings)]));
  const prefix = constantCase(name).replace(/_?$/, '_');
  addVariables(options, prefix, variableOptions(findings));
  settleNames(options, prefix);

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const config = tryConfig(name, options);
    if (!config) break;
    if (await fits(config, options, samples, sources)) return options;
  }
  return undefined;
}
