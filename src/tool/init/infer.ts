// The narrowest types that take all that the files hold.
import { isPlainObject } from '../../../sources/contract/tree.js';
import { foldKey, kebabCase } from '../../../sources/text/spelling.js';
import { childOf } from '../../report/path.js';
import { isContainer } from '../../secrets/mask.js';
import { isSecretName } from '../../secrets/names.js';
import { hasPlaceholder, holdsSecret, mayBeCopied, partsOf, type Sample } from './samples.js';
import type { GroupSpec, OptionSpec } from './spec.js';

/** What is known of the files as a whole. */
export interface Survey {
  /** The text of every secret. */
  readonly secrets: readonly string[];
  /** The keys under which a whole number is written with a point, as in `ratio: 1.0`. */
  readonly fractional: ReadonlySet<string>;
  /** What lies beneath every profile. Defaults come from this alone. */
  readonly base: unknown;
  /** The values of each profile. */
  readonly profiles: readonly unknown[];
}

/** A key that reads well as a flag and a variable. A table with any other holds data, as a map does. */
export const isName = (key: string): boolean => /^_*\p{L}[\p{L}\p{N}_-]*$/u.test(key);

/** The samples under each key of some tables. */
export function byKey(tables: readonly Sample[]): Map<string, Sample[]> {
  const samples = new Map<string, Sample[]>();
  for (const [key, part] of tables.flatMap(partsOf)) {
    if (!samples.has(key)) samples.set(key, []);
    samples.get(key)!.push(part);
  }
  return samples;
}

const areNames = (keys: readonly string[]): boolean =>
  keys.length > 0 && keys.every(isName) && new Set(keys.map(foldKey)).size === keys.length;

/** A placeholder says nothing of a type. Its value does, which is a sample too. */
const telling = (samples: readonly Sample[]): Sample[] =>
  samples.filter(
    (sample) => sample.value !== null && !hasPlaceholder(sample) && !(sample.isMerged && sample.value === ''),
  );

function scalarType(values: readonly unknown[], key: string, { fractional }: Survey): OptionSpec['type'] | undefined {
  const all = (test: (value: unknown) => boolean): boolean => values.every(test);
  const isPortKey = /(?:^|-)ports?$/.test(kebabCase(key));
  if (all((value) => typeof value === 'string')) return isPortKey && values.length === 0 ? 'port' : 'string';
  if (all((value) => typeof value === 'boolean')) return 'boolean';
  if (all(Number.isSafeInteger) && !fractional.has(key)) {
    const isPort = isPortKey && all((value) => Number(value) > 0 && Number(value) < 65_536);
    return isPort ? 'port' : 'int';
  }
  if (all(Number.isFinite)) return 'number';
  return all((value) => typeof value === 'bigint' || Number.isSafeInteger(value)) ? 'bigint' : undefined;
}

const secrecyOf = (samples: readonly Sample[], key: string): OptionSpec['settings'] =>
  samples.some((sample) => holdsSecret(sample, key)) ? { secret: true } : {};

/** The option for data that has no one type. `opt.json` does not merge, and would take a text for JSON. */
function looseOption(samples: readonly Sample[], key: string): OptionSpec {
  const tables = samples.filter(({ value, isMerged }) => !isMerged && isPlainObject(value));
  const known = telling(samples);
  const isWhole =
    tables.length <= 1 && known.length > 0 && samples.every(({ value }) => value === null || isContainer(value));
  return { type: isWhole ? 'json' : 'any', settings: secrecyOf(samples, key) };
}

function collectionOf(type: 'list' | 'map', samples: readonly Sample[], key: string, survey: Survey): OptionSpec {
  const items = telling(samples).flatMap((sample) => partsOf(sample).map(([, part]) => part));
  // What an empty one will hold is not known.
  if (items.length === 0)
    return { type, inner: { type: 'any', settings: {} }, settings: isSecretName(key) ? { secret: true } : {} };
  const inner = inferOption(items, key, survey);
  const isUnfit = items.some(({ value }) => value === null);
  if (isUnfit || inner.type === 'json' || inner.type === 'any') return looseOption(samples, key);
  // The fields of an object are marked one by one. Otherwise one secret item makes a secret of the whole.
  return { type, inner: { ...inner, settings: {} }, settings: inner.type === 'object' ? {} : secrecyOf(samples, key) };
}

function inferType(samples: readonly Sample[], key: string, survey: Survey): OptionSpec {
  const known = telling(samples);
  if (samples.every(({ value }) => value === null)) return looseOption(samples, key);
  const values = known.map(({ value }) => value);
  const type = scalarType(values, key, survey);
  if (type) return { type, settings: secrecyOf(samples, key) };
  if (values.every(Array.isArray)) return collectionOf('list', samples, key, survey);
  if (!values.every(isPlainObject)) return looseOption(samples, key);
  const fields = byKey(known);
  if (!areNames([...fields.keys()])) return collectionOf('map', samples, key, survey);
  const inner: GroupSpec = new Map([...fields].map(([name, parts]) => [name, inferOption(parts, name, survey)]));
  return { type: 'object', inner, settings: {} };
}

export function inferOption(samples: readonly Sample[], key: string, survey: Survey): OptionSpec {
  const spec = inferType(samples, key, survey);
  return samples.some(({ value }) => value === null)
    ? { ...spec, settings: { nullable: true, ...spec.settings } }
    : spec;
}

/** A group for a table of names that every profile has, since a group is always there. Else an option. */
export function inferMember(
  samples: readonly Sample[],
  path: readonly string[],
  survey: Survey,
): OptionSpec | GroupSpec {
  const at = (data: unknown): unknown => path.reduce(childOf, data);
  const tables = samples.filter(({ value }) => value !== null);
  const isTable = tables.every(({ value }) => isPlainObject(value)) && survey.profiles.map(at).every(isPlainObject);
  const fields = isTable ? byKey(tables) : new Map<string, Sample[]>();
  if (areNames([...fields.keys()])) {
    return new Map([...fields].map(([name, parts]) => [name, inferMember(parts, [...path, name], survey)]));
  }
  const spec = inferOption(samples, path.at(-1)!, survey);
  const value = at(survey.base);
  const isPlain = !spec.settings.secret && !['json', 'any'].includes(spec.type) && mayBeCopied(value, survey.secrets);
  return isPlain || value === null ? { ...spec, settings: { default: value, ...spec.settings } } : spec;
}
