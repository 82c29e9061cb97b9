// The environment that `varve exec` gives a program.
import { isPlainObject } from '../../../sources/contract/tree.js';
import type { Problem, Snapshot } from '../../index.js';
import { problemOf } from '../../report/problems.js';
import { say } from '../messages.js';
import { asWritten } from '../shared/as-written.js';
import { written } from '../shared/errors.js';
import { entriesOf } from '../shared/named-files.js';
import type { Target } from '../shared/target.js';
import { environmentOf } from '../shared/variables.js';

type Environment = Record<string, string | undefined>;

/** The key under which the entries of `.env` files are loaded. No variable could be named for it. */
const ENTRIES = '\0';

/** With no schema to say what counts, the program gets all that the named `.env` files hold. */
export function withEntries(target: Target, expands: boolean): Target {
  if (target.hasSchema) return target;
  const files = [...target.envFiles.map((source) => entriesOf(source, expands, ENTRIES)), ...target.files];
  return { ...target, inputs: () => target.inputs(files) };
}

/** On Windows, `Path` and `PATH` are one variable. */
const keyOf = (name: string, platform = process.platform): string => (platform === 'win32' ? name.toUpperCase() : name);

/** `layers` are lowest first. Of two spellings of a name, the last is kept with its value. */
export function overlay(layers: readonly Environment[], platform?: NodeJS.Platform): Environment {
  const variables = layers.flatMap((layer) => Object.entries(layer));
  return Object.fromEntries(new Map(variables.map((variable) => [keyOf(variable[0], platform), variable])).values());
}

const only = <Value>(record: Record<string, Value>, keeps: (name: string) => boolean): Record<string, Value> =>
  Object.fromEntries(Object.entries(record).filter(([name]) => keeps(name)));

/** Lowest first: what comes of `.env` files, this process's variables, the other settings. */
export function childEnvironment({ config, hasSchema }: Target, snapshot: Snapshot): Environment {
  const values = asWritten(snapshot);
  const { [ENTRIES]: entries, ...rest } = isPlainObject(values) ? values : {};
  const settings = written(() => environmentOf(config, entries ? { values: rest } : snapshot));
  // A `.env` file that is named among the config files gives settings too.
  const isEntry = (key: string): boolean => snapshot.explain([key]).origin?.kind === 'dotenv';
  const ofEntries = entries ? environmentOf(config, { values: only(rest, isEntry) }) : {};
  // A program that takes NAME_FILE refuses it beside NAME, which now holds that file's content.
  const spent = new Set(hasSchema ? Object.keys(settings).map((name) => keyOf(`${name}_FILE`)) : []);
  return overlay([
    Object.fromEntries(Object.entries(entries ?? {}).map(([name, value]) => [name, String(value)])),
    ofEntries,
    only(process.env, (name) => !spent.has(keyOf(name))),
    only(settings, (name) => !Object.hasOwn(ofEntries, name)),
  ]);
}

/** A key such as `path` or `home` is seldom meant to replace the variable of that name. */
export const replacedVariables = (env: Environment): Problem[] =>
  ['PATH', 'HOME']
    .filter((name) => name in process.env && name in env && env[name] !== process.env[name])
    .map((name) =>
      problemOf({ code: 'unusual-value', says: say('tool.replaces', { name }), hint: say('tool.replaces-hint') }),
    );
