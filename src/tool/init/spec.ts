// A definition as plain data, from which both the definition itself and its source code are made.
import { setOwn } from '../../../sources/contract/tree.js';
import { defineConfig, opt, type Config, type Option, type Options } from '../../index.js';

export interface OptionSpec {
  /** As in `opt`. `any` takes whatever the files hold, as if there were no schema. */
  type: 'string' | 'int' | 'port' | 'number' | 'bigint' | 'boolean' | 'list' | 'map' | 'object' | 'json' | 'any';
  /** The items of a list or map, or the fields of an object. */
  inner?: OptionSpec | GroupSpec;
  settings: {
    default?: unknown;
    nullable?: true;
    secret?: true;
    flag?: string | false;
    env?: string | false;
    description?: string;
  };
  /** The variables that files give it through placeholders, where `env` cannot stand for them. */
  through?: readonly string[];
}

export type GroupSpec = Map<string, OptionSpec | GroupSpec>;

export interface Placed {
  readonly path: readonly string[];
  readonly spec: OptionSpec;
}

/** Every option of a group, in order. */
export const optionsIn = (group: GroupSpec, above: readonly string[] = []): Placed[] =>
  [...group].flatMap(([key, spec]) =>
    spec instanceof Map ? optionsIn(spec, [...above, key]) : [{ path: [...above, key], spec }],
  );

/** The option at `path`, or the field of an object there. */
export function specAt(group: GroupSpec, [key = '', ...below]: readonly string[]): OptionSpec | undefined {
  const member = group.get(key);
  if (below.length === 0) return member instanceof Map ? undefined : member;
  const inner = member instanceof Map ? member : member?.inner;
  return inner instanceof Map ? specAt(inner, below) : undefined;
}

const ANYTHING = { '~standard': { version: 1, vendor: 'varve', validate: (value: unknown) => ({ value }) } };

function build(spec: OptionSpec | GroupSpec): Option | Options {
  if (spec instanceof Map) {
    const options = {};
    for (const [key, member] of spec) setOwn(options, key, build(member));
    return options;
  }
  const { type, inner, settings } = spec;
  const make = opt[type === 'any' ? 'schema' : type] as (...parameters: unknown[]) => Option;
  return type === 'any' ? make(ANYTHING, settings) : inner ? make(build(inner), settings) : make(settings);
}

export const configOf = (name: string, options: GroupSpec, hasPrefix: boolean): Config =>
  defineConfig({ name, envPrefix: hasPrefix ? undefined : false, options: build(options) as Options }) as Config;
