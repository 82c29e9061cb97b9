// The flags and variables that steer a load, and set no option: `--config`, `--profile` and `--debug-options`.
import { isWindows, variableIn } from '../../sources/contract/host.js';
import type { CommandLine, ControlFlag } from '../../sources/contract/names.js';
import type { Origin, Source, SourceContext } from '../../sources/contract/source.js';
import type { Model } from '../schema/model.js';
import { readBoolean } from '../schema/types/numbers.js';
import { controlVariable } from '../schema/variables.js';
import type { UsualSources } from './inputs.js';

/** A flag is offered only if a source in the stack would heed it. */
export function controlFlags(stack: readonly Source[], usual: UsualSources, model: Model): Record<string, ControlFlag> {
  const readsFiles = stack.includes(usual.files);
  const hasProfiles = readsFiles || stack.includes(usual.dotenv) || !!model.definition.profiles;
  return {
    ...(readsFiles && { '--config': { name: 'config', arity: 1 } }),
    ...(hasProfiles && { '--profile': { name: 'profile', arity: 1 } }),
    '--debug-options': { name: 'debug-options', arity: 0, choices: ['text', 'json'] },
  };
}

/** What a control flag, or else its variable, was given. */
interface Control {
  readonly values: readonly string[];
  readonly origin: Origin;
}

export function debugFormat({ values, origin }: Control): 'text' | 'json' | undefined {
  const word = values.at(-1)!.toLowerCase();
  if (origin.kind === 'env' && readBoolean(word) === false) return undefined;
  return word === 'json' ? 'json' : 'text';
}

const VARIABLES = { config: 'CONFIG', profile: 'PROFILE', 'debug-options': 'DEBUG_OPTIONS' } as const;

export function controlOf(
  flag: keyof typeof VARIABLES,
  model: Model,
  commandLine: CommandLine,
  { names, env }: SourceContext,
): Control | undefined {
  const typed = commandLine.controls[flag];
  if (typed) return { values: typed, origin: { kind: 'flag', name: `--${flag}` } };
  const name = `--${flag}` in names.controls ? controlVariable(model, VARIABLES[flag]) : undefined;
  const value = name && variableIn(env, name);
  if (!value) return undefined;
  const delimiter = isWindows() ? ';' : ':';
  return {
    values: flag === 'config' ? value.split(delimiter).filter(Boolean) : [value],
    origin: { kind: 'env', name },
  };
}
