// The environment that `varve exec` gives a program.
import { isPlainObject } from '../../../sources/contract/tree.js';
import type { Problem, Snapshot } from '../../index.js';
import { problemOf } from '../../report/problems.js';
import { say } from '../messages.js';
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

/** Lowest first: the entries of `.env` files, this process's variables, the settings. */
export function childEnvironment({ config, hasSchema }: Target, snapshot: Snapshot): Environment {
  const { values } = snapshot;
  const { [ENTRIES]: entries = {}, ...rest } = isPlainObject(values) ? values : {};
  const settings = written(() =>
    environmentOf(config, isPlainObject(values) && ENTRIES in values ? { values: rest } : snapshot),
  );
  // A program that takes NAME_FILE refuses it beside NAME, which now holds that file's content.
  const isSpent = (name: string): boolean => hasSchema && name.endsWith('_FILE') && name.slice(0, -5) in settings;
  return Object.fromEntries([
    ...Object.entries(entries as object).map(([name, value]) => [name, String(value)]),
    ...Object.entries(process.env).filter(([name]) => !isSpent(name)),
    ...Object.entries(settings),
  ]) as Environment;
}

/** A key such as `path` or `home` is seldom meant to replace the variable of that name. */
export const replacedVariables = (env: Environment): Problem[] =>
  ['PATH', 'HOME']
    .filter((name) => name in process.env && env[name] !== process.env[name])
    .map((name) =>
      problemOf({ code: 'unusual-value', says: say('tool.replaces', { name }), hint: say('tool.replaces-hint') }),
    );
