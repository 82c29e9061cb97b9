// What a load will read. The command line comes first, since it names the command, the files and the profile.
import { argv } from '../../sources/argv/argv.js';
import { commandAt } from '../../sources/argv/find-command.js';
import { NO_FILES, type FileSystem } from '../../sources/contract/file-system.js';
import { attempt } from '../../sources/contract/attempt.js';
import { builtin, hasFileSystem } from '../../sources/contract/host.js';
import { limitsOf } from '../../sources/contract/limits.js';
import type { CommandLine, ControlFlag } from '../../sources/contract/names.js';
import { profilesIn } from '../../sources/contract/profiles.js';
import { completeContext, LOST_FOLDER, provide } from '../../sources/contract/provider.js';
import type { Fault, Reading, Source, SourceContext } from '../../sources/contract/source.js';
import { dotenv } from '../../sources/env/dotenv.js';
import { env } from '../../sources/env/env.js';
import { confinement } from '../../sources/file/late.js';
import { configFiles } from '../../sources/file/search.js';
import { defaults } from '../../sources/program/defaults.js';
import { memory } from '../../sources/program/memory.js';
import { say } from '../../sources/text/messages.js';
import type { Catalog } from '../../sources/text/phrase.js';
import { catalogFor } from '../report/locale.js';
import { isDeclaredKey } from '../resolve/bind/locate.js';
import type { Extension } from '../resolve/state/state.js';
import type { Config } from '../schema/definition.js';
import { asList, modelOf, type CommandModel, type Model } from '../schema/model.js';
import { namesOf } from '../schema/variables.js';
import { privateFile } from '../write/disk/late.js';
import { controlFlags, controlOf, debugFormat } from './controls.js';
import { checkInputs, inputsOf, type Inputs, type UsualSources } from './inputs.js';
import { isProfileName, optionProfileOf, refusedProfiles, type Profiles } from './profiles.js';

export interface Plan extends Profiles {
  readonly model: Model;
  /** Those of the call, over those of the definition. */
  readonly inputs: Inputs;
  readonly command: CommandModel;
  readonly commandLine: CommandLine;
  /** What each source is to be given. */
  readonly context: SourceContext;
  /** Lowest first. */
  readonly sources: readonly Source[];
  /** What is wrong with the inputs themselves. */
  readonly faults: readonly Fault[];
  /** The form of the debug report, if one was asked for. */
  readonly debug?: 'text' | 'json';
  readonly catalog: Catalog;
  /** What a caller adds to the resolver, such as the unknown values of a preflight. */
  readonly extensions?: readonly Extension[];
}

/** The stack that the input `sources` asks for. */
export const ownStack = ({ sources }: Inputs, usual: UsualSources): readonly Source[] =>
  typeof sources === 'function' ? sources(usual) : (sources ?? Object.values(usual));

function stackOf(inputs: Inputs, usual: UsualSources): Source[] {
  const { overrides } = inputs;
  const chosen = ownStack(inputs, usual);
  if (!Array.isArray(chosen) || !chosen.every((source?: Source) => typeof source?.read === 'function')) {
    throw new TypeError('`sources` must give a list of sources, such as [defaults, file("a.yaml"), env]');
  }
  return overrides ? [...chosen, memory(overrides, { name: 'overrides' })] : [...chosen];
}

/** A relative folder counts from the process's, which may be gone. */
const absoluteFolder = (cwd: string | undefined): string | undefined =>
  cwd !== undefined && hasFileSystem() ? attempt(() => builtin('path').resolve(cwd), LOST_FOLDER) : cwd;

/**
 * `moreControls` are the flags of the caller's own, such as `--help`. Their values come back in `commandLine`. `fs` takes
 * the place of this machine's files.
 */
export function planLoad(
  config: Config,
  given?: Inputs,
  moreControls?: Record<string, ControlFlag>,
  fs?: FileSystem,
): Plan {
  const model = modelOf(config);
  const inputs = inputsOf(config, given);
  checkInputs(inputs);
  const usual = { defaults: defaults(), files: configFiles(), dotenv: dotenv(), env: env(), argv: argv() };
  const stack = stackOf(inputs, usual);
  const controls = { ...controlFlags(stack, usual, model), ...moreControls };
  const base = completeContext({
    names: namesOf(model, model.root, controls),
    cwd: absoluteFolder(inputs.cwd),
    env: inputs.env,
    argv: inputs.argv,
    command: inputs.command,
    limits: limitsOf(inputs.limits),
    fs,
    saver: fs ? undefined : () => privateFile,
  });

  const flags: Reading[] = [];
  const sources = stack.map((source) => {
    if (source.kind !== 'flag') return source;
    const reading = source.read(base) as Reading;
    flags.push(reading);
    return provide({ kind: source.kind, name: source.name, read: () => reading });
  });
  const fixed = commandAt(model.root, inputs.command ?? '');
  const commandLine: CommandLine = flags.findLast((reading) => reading.commandLine)?.commandLine ?? {
    command: fixed.command.path,
    typedCommand: fixed.command.path,
    rest: [],
    controls: {},
  };
  const command = model.commands.get(commandLine.command)!;
  const names = namesOf(model, command, controls);

  const profileControl = controlOf('profile', model, commandLine, base);
  const asked = profilesIn(profileControl?.values.at(-1) ?? inputs.profile);
  const profiles = asked.filter(isProfileName);
  const ofOption = profilesIn(optionProfileOf(model, flags, { ...base, names }));
  const debug = controlOf('debug-options', model, commandLine, base);

  const context: SourceContext = {
    ...base,
    // Whose command line the process has does not matter to a stack that was handed words of its own.
    argvOwner: flags.some(({ lookups }) => lookups[0]?.name === 'argv') ? undefined : base.argvOwner,
    names,
    files: controlOf('config', model, commandLine, base)?.values ?? (inputs.files && asList(inputs.files)),
    envFiles: inputs.envFiles && asList(inputs.envFiles),
    profile: profiles.join() || undefined,
    optionProfile: ofOption.filter((name) => isProfileName(name) && !profiles.includes(name)).join() || undefined,
    searchUp: inputs.searchUp,
    decrypt: inputs.decrypt,
    isOption: (key) => isDeclaredKey(command, key),
  };
  const isConfined = inputs.confine && base.fs !== NO_FILES;

  const faults = [...asList(fixed.fault), ...refusedProfiles(model, asked, profileControl?.origin)];
  if (base.cwd === LOST_FOLDER)
    faults.push({ code: 'unreadable', says: say('file.lost-folder'), hint: say('file.lost-folder-hint') });
  return {
    model,
    inputs,
    command,
    commandLine,
    context: isConfined ? { ...context, confinement: confinement.confinementOf(context) } : context,
    sources,
    faults,
    profiles,
    profileOrigin: profileControl?.origin,
    debug: debug && debugFormat(debug),
    catalog: catalogFor(model.definition.catalogs, inputs.locale, base.env),
  };
}
