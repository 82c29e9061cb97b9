// The variables that a program reads today, which keep their names.
import type { Mapping } from '../../compat/node-config/mapping.js';
import { namesIn } from '../../expand/template.js';
import { childOf } from '../../report/path.js';
import { isSecretName } from '../../secrets/names.js';
import type { App } from './app.js';
import { variableOf } from './names.js';
import type { Sample } from './samples.js';
import { optionsIn, specAt, type GroupSpec, type OptionSpec } from './spec.js';
import type { FileSurvey } from './survey.js';

const valuesAt = (samples: readonly Sample[], path: readonly string[]): unknown[] =>
  samples.map(({ value }) => path.reduce(childOf, value)).filter((value) => value !== undefined);

/** Samples of what mapped variables give, for the keys that no file gives a value. Two kinds make one that takes any. */
export function mappedSamples(mappings: readonly Mapping[], samples: readonly Sample[]): Sample[] {
  const KINDS: Readonly<Record<string, unknown[]>> = { text: [''], number: [0.5], boolean: [true] };
  return mappings.flatMap(({ path, format = 'text' }) => {
    if (valuesAt(samples, path).some((value) => value !== null)) return [];
    const values = (Object.hasOwn(KINDS, format) ? KINDS[format]! : ['', true]).map((leaf) =>
      path.reduceRight((inner, key) => ({ [key]: inner }), leaf),
    );
    return values.map((value) => ({ value, shown: value }));
  });
}

/** Gives an option a variable, unless another has it or it is no name. */
function claim(top: GroupSpec, claims: readonly [OptionSpec, string][]): void {
  const taken = new Set(optionsIn(top).map(({ spec }) => spec.settings.env));
  for (const [{ settings }, name] of claims) {
    if (settings.env !== undefined || taken.has(name) || !/^\w[\w.-]*$/.test(name)) continue;
    settings.env = name;
    taken.add(name);
  }
}

/** Names the variables that the library maps to keys. Gives those that were text, where their option is not. */
export function nameMapped(top: GroupSpec, { mappings = [], variableOf: byRule }: App): string[] {
  const options = optionsIn(top);
  const mapped = mappings.toReversed().flatMap((mapping) => {
    const spec = specAt(top, mapping.path);
    return spec ? { ...mapping, spec } : [];
  });
  for (const { name, spec } of mapped)
    if (isSecretName(name) && spec.type !== 'boolean')
      Object.assign(spec.settings, { default: undefined, secret: true });
  const ofOptions = mapped.filter(({ spec }) => options.some((option) => option.spec === spec));
  claim(
    top,
    ofOptions.map(({ spec, name }) => [spec, name]),
  );
  if (byRule)
    claim(
      top,
      options.map(({ spec, path }) => [spec, byRule(path)]),
    );
  const retyped = mapped.filter(({ format, spec }) => !format && !['string', 'any'].includes(spec.type));
  return [...new Set(retyped.map(({ name }) => name).reverse())];
}

/** Makes `${NAME}` the option's own variable where that changes no profile's value. Elsewhere it notes the name. */
export function namePlaceholders(top: GroupSpec, prefix: string, survey: FileSurvey): void {
  const documents = survey.samples.filter(({ isMerged }) => !isMerged);
  for (const { path, spec } of optionsIn(top)) {
    const written = [...new Set(valuesAt(documents, path))];
    const names = written.flatMap((value) => (typeof value === 'string' ? namesIn(value) : []));
    // An empty variable is a value of a string, and `:-` passes it over.
    const whole = spec.type === 'string' ? /^\$\{\w+\}$/ : /^\$\{\w+(?::?-[^$}]*)?\}$/;
    const isOnlyWay =
      written.length === 1 && path.reduce(childOf, survey.base) === written[0] && whole.test(String(written[0]));
    if (isOnlyWay && childOf(survey.entries.value, variableOf(prefix, path)) === undefined)
      claim(top, [[spec, names[0]!]]);
    const others = [...new Set(names)].filter((name) => name !== spec.settings.env && /^\w+$/.test(name));
    if (others.length > 0) spec.through = others;
  }
}
