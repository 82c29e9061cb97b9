// What a load will read. The command line comes first, since it names the command, the files and the profile.
import { argv } from '../../sources/argv/argv.js';
import { commandAt } from '../../sources/argv/find-command.js';
import { builtin, currentProcess, hasFileSystem } from '../../sources/contract/host.js';
import { limitsOf } from '../../sources/contract/limits.js';
import type { CommandLine, ControlFlag } from '../../sources/contract/names.js';
import { completeContext, provide } from '../../sources/contract/provider.js';
import type { Fault, Origin, Reading, Source, SourceContext } from '../../sources/contract/source.js';
import { dotenv } from '../../sources/env/dotenv.js';
import { env } from '../../sources/env/env.js';
import { confinementOf } from '../../sources/file/confinement.js';
import { configFiles } from '../../sources/file/search.js';
import { defaults } from '../../sources/program/defaults.js';
import { memory } from '../../sources/program/memory.js';
import type { Catalog } from '../../sources/text/phrase.js';
import { say } from '../messages/load.js';
import { catalogFor } from '../report/locale.js';
import { locate, locateFlat } from '../resolve/bind/locate.js';
import type { Config } from '../schema/definition.js';
import { asList, modelOf, type CommandModel, type Model } from '../schema/model.js';
import { readBoolean } from '../schema/types/numbers.js';
import { controlVariable, namesOf } from '../schema/variables.js';
import { checkInputs } from './check-inputs.js';
import type { Inputs, UsualSources } from './inputs.js';

export interface Plan {
  readonly model: Model;
  readonly inputs: Inputs;
  readonly command: CommandModel;
  readonly commandLine: CommandLine;
  /** What each source is to be given. */
  readonly context: SourceContext;
  /** Lowest first. */
  readonly sources: readonly Source[];
  /** What is wrong with the inputs themselves. */
  readonly faults: readonly Fault[];
  /** The flag or variable that named the profile. */
  readonly profileOrigin?: Origin;
  /** The form of the debug report, if one was asked for. */
  readonly debug?: 'text' | 'json';
  readonly catalog: Catalog;
}

/** Gives the reading of a further source, if it has come. Two sources of one `id` read alike. */
export type Ask = (id: string, source: Source) => Reading | undefined;

/** A flag is offered only if a source in the stack would heed it. */
function controlFlags(stack: readonly Source[], usual: UsualSources): Record<string, ControlFlag> {
  const readsFiles = stack.includes(usual.files);
  return {
    ...(readsFiles && { '--config': { name: 'config', arity: 1 } }),
    ...((readsFiles || stack.includes(usual.dotenv)) && { '--profile': { name: 'profile', arity: 1 } }),
    '--debug-options': { name: 'debug-options', arity: 0, choices: ['text', 'json'] },
  };
}

function stackOf({ sources, overrides }: Inputs, usual: UsualSources): Source[] {
  const chosen = typeof sources === 'function' ? sources(usual) : (sources ?? Object.values(usual));
  if (!Array.isArray(chosen) || !chosen.every((source?: Source) => typeof source?.read === 'function')) {
    throw new TypeError('`sources` must give a list of sources, such as [defaults, file("a.yaml"), env]');
  }
  return overrides ? [...chosen, memory(overrides, { name: 'overrides' })] : [...chosen];
}

/** What a control flag, or else its variable, was given. */
interface Control {
  readonly values: readonly string[];
  readonly origin: Origin;
}

function debugFormat({ values, origin }: Control): Plan['debug'] {
  const word = values.at(-1)!.toLowerCase();
  if (origin.kind === 'env' && readBoolean(word) === false) return undefined;
  return word === 'json' ? 'json' : 'text';
}

/** `moreControls` are the flags of the caller's own, such as `--help`. Their values come back in `commandLine`. */
export function planLoad(config: Config, inputs: Inputs = {}, moreControls?: Record<string, ControlFlag>): Plan {
  const model = modelOf(config);
  checkInputs(inputs);
  const usual = { defaults: defaults(), files: configFiles(), dotenv: dotenv(), env: env(), argv: argv() };
  const stack = stackOf(inputs, usual);
  const controls = { ...controlFlags(stack, usual), ...moreControls };
  const base = completeContext({
    names: namesOf(model, model.root, controls),
    cwd: inputs.cwd !== undefined && hasFileSystem() ? builtin('path').resolve(inputs.cwd) : inputs.cwd,
    env: inputs.env,
    argv: inputs.argv,
    command: inputs.command,
    limits: limitsOf(inputs.limits),
  });

  const fixed = commandAt(model.root, inputs.command ?? '');
  let commandLine: CommandLine = {
    command: fixed.command.path,
    typedCommand: fixed.command.path,
    rest: [],
    controls: {},
  };
  const sources = stack.map((source) => {
    if (source.kind !== 'flag') return source;
    const reading = source.read(base) as Reading;
    commandLine = reading.commandLine ?? commandLine;
    return provide({ kind: source.kind, name: source.name, read: () => reading });
  });
  const command = model.commands.get(commandLine.command)!;

  function control(flag: string, which: Parameters<typeof controlVariable>[1]): Control | undefined {
    const typed = commandLine.controls[flag];
    if (typed) return { values: typed, origin: { kind: 'flag', name: `--${flag}` } };
    const name = `--${flag}` in controls ? controlVariable(model, which) : undefined;
    const value = name && base.env[name];
    if (!value) return undefined;
    const delimiter = currentProcess()?.platform === 'win32' ? ';' : ':';
    return {
      values: which === 'CONFIG' ? value.split(delimiter).filter(Boolean) : [value],
      origin: { kind: 'env', name },
    };
  }
  const files = control('config', 'CONFIG')?.values ?? (inputs.files && asList(inputs.files));
  const profileControl = control('profile', 'PROFILE');
  const profileOrigin = profileControl?.origin;
  const profile = profileControl?.values.at(-1) ?? inputs.profile;
  const isPath = !!profile && /[/\\\0]/.test(profile);
  const debug = control('debug-options', 'DEBUG_OPTIONS');

  const context: SourceContext = {
    ...base,
    names: namesOf(model, command, controls),
    files,
    envFiles: inputs.envFiles && asList(inputs.envFiles),
    profile: isPath ? undefined : profile,
    searchUp: inputs.searchUp,
    decrypt: inputs.decrypt,
    isOption: (key) => (locate(command.scope.type.fields, key) ?? locateFlat(command, key))?.below.length === 0,
  };

  return {
    model,
    inputs,
    command,
    commandLine,
    context: inputs.confine && hasFileSystem() ? { ...context, confinement: confinementOf(context) } : context,
    sources,
    faults: [
      ...asList(fixed.fault),
      ...(isPath ? [{ code: 'unreadable', says: say('check.bad-profile'), origin: profileOrigin } as const] : []),
    ],
    profileOrigin,
    debug: debug && debugFormat(debug),
    catalog: catalogFor(model.definition.catalogs, inputs.locale, base.env),
  };
}
