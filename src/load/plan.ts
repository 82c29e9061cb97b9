// What a load will read. The command line comes first, since it names the command, the files and the profile.
import { argv } from '../../sources/argv/argv.js';
import { commandAt } from '../../sources/argv/find-command.js';
import { builtin, hasFileSystem } from '../../sources/contract/host.js';
import { limitsOf } from '../../sources/contract/limits.js';
import type { CommandLine, ControlFlag } from '../../sources/contract/names.js';
import { completeContext, provide } from '../../sources/contract/provider.js';
import type { Fault, Origin, Reading, Source, SourceContext } from '../../sources/contract/source.js';
import { dotenv } from '../../sources/env/dotenv.js';
import { env } from '../../sources/env/env.js';
import { confinement } from '../../sources/file/late.js';
import { configFiles } from '../../sources/file/search.js';
import { defaults } from '../../sources/program/defaults.js';
import { memory } from '../../sources/program/memory.js';
import type { Catalog } from '../../sources/text/phrase.js';
import { say } from '../messages/load.js';
import { catalogFor } from '../report/locale.js';
import { isDeclaredKey } from '../resolve/bind/locate.js';
import type { Config } from '../schema/definition.js';
import { asList, modelOf, type CommandModel, type Model } from '../schema/model.js';
import { namesOf } from '../schema/variables.js';
import { checkInputs } from './check-inputs.js';
import { controlFlags, controlOf, debugFormat } from './controls.js';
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

function stackOf({ sources, overrides }: Inputs, usual: UsualSources): Source[] {
  const chosen = typeof sources === 'function' ? sources(usual) : (sources ?? Object.values(usual));
  if (!Array.isArray(chosen) || !chosen.every((source?: Source) => typeof source?.read === 'function')) {
    throw new TypeError('`sources` must give a list of sources, such as [defaults, file("a.yaml"), env]');
  }
  return overrides ? [...chosen, memory(overrides, { name: 'overrides' })] : [...chosen];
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

  const files = controlOf('config', model, commandLine, base)?.values ?? (inputs.files && asList(inputs.files));
  const profileControl = controlOf('profile', model, commandLine, base);
  const profileOrigin = profileControl?.origin;
  const profile = profileControl?.values.at(-1) ?? inputs.profile;
  const isPath = !!profile && /[/\\\0]/.test(profile);
  const debug = controlOf('debug-options', model, commandLine, base);

  const context: SourceContext = {
    ...base,
    names: namesOf(model, command, controls),
    files,
    envFiles: inputs.envFiles && asList(inputs.envFiles),
    profile: isPath ? undefined : profile,
    searchUp: inputs.searchUp,
    decrypt: inputs.decrypt,
    isOption: (key) => isDeclaredKey(command, key),
  };

  return {
    model,
    inputs,
    command,
    commandLine,
    context:
      inputs.confine && hasFileSystem() ? { ...context, confinement: confinement.confinementOf(context) } : context,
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
