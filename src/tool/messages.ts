import { phrases } from '../../sources/text/phrase.js';

/** The English messages of the `varve` command. */
export const messages = {
  'tool.no-input': 'no file is named',
  'tool.no-input-hint': 'Name a file or give --schema. To type the settings in, name the file -.',
  'tool.moot': 'has no effect with {other}',
  'tool.needs': 'has no effect without {other}',
  'tool.a-file': 'a file',
  'tool.empty': 'must not be empty',
  'tool.bad-name': 'must be a name with no space or slash',
  'tool.bad-prefix': 'must be the start of a variable name, such as APP',
  'tool.bad-set': 'must be PATH=VALUE, as in server.port=8080',
  'tool.bad-set-json': 'what follows := must be JSON, as in tags:=[] or proxy:=null',
  'tool.bad-command': "must be the names of commands, as in 'user add'",
  'tool.drained': 'is a pipe that is empty, since Node reads the value of --env-file before varve starts',
  'tool.drained-hint': 'Write -e in place of --env-file.',

  'tool.module-failed': 'cannot be loaded: {reason}',
  'tool.module-export': 'its default export is not a definition',
  'tool.module-export-hint': 'End it with `export default defineConfig({ … })`.',
  'tool.module-named-hint': 'Add `export default {name}`.',

  'tool.no-value': 'there is no value at {path}',
  'tool.keys-there': 'The keys of {path} are: {keys}.',
  'tool.keys-on-top': 'The keys are: {keys}.',
  'tool.no-such-command': 'is neither a command nor a file',

  'tool.unwritable': 'cannot be written: {reason}',
  'tool.denied': 'permission denied',
  'tool.no-folder': 'its folder does not exist',
  'tool.is-folder': 'it is a folder',
  'tool.read-only': 'it is read-only',
  'tool.read-only-disk': 'its file system is read-only',
  'tool.disk-full': 'the disk is full',
  'tool.file-too-big': 'it would be larger than the system allows',
  'tool.in-use': 'another program is using it',
  'tool.same-variable': '{path} cannot be written as env: another option is also {name}',

  'tool.revision': 'Revision {revision}',
  'tool.needs-restart': 'Changed, and in use only after a restart: {paths}',
  'tool.values-stay': 'The last good values stay.',
  'tool.nothing-to-watch': 'Name a file to watch, or give --schema.',
  'tool.watch-stdout': 'must name a file, since standard output has the changes',
  'tool.also-read': 'names a file that is also read',

  'tool.failed': 'failed: {reason}',
  'tool.profiles-hint': 'To compare profiles, give --schema or name their files: varve diff staging prod app.yaml',
  'tool.two-profiles': 'cannot be given while two profiles are compared',
  'tool.unknown-profile': 'the profile "{profile}" matches no file',

  'tool.nothing-ahead': 'Give --schema, or name the files.',
  'tool.which-two': 'needs two things to compare',
  'tool.which-two-hint': 'Add --git REF, name two profiles, or give --deployment twice.',
  'tool.several-runs': 'shows one container, and there are {count}',
  'tool.several-runs-hint': 'Choose one with --container.',

  'tool.no-program': 'no program is named',
  'tool.program-hint': 'Name the files, then the program after --, as in: varve exec app.yaml -- node app.js',
  'tool.no-such-program': 'there is no such program',
  'tool.not-runnable': 'cannot be run: {reason}',
  'tool.too-big': 'its variables are larger than the system allows',
  'tool.replaces': 'a setting replaces the variable {name}',
  'tool.replaces-hint': 'With --env-prefix, each variable gets a prefix.',
  'tool.restarting': 'varve: the settings changed, so {program} restarts',

  'tool.surplus': 'is followed by more words than the command takes',
  'tool.not-changed': 'The file was not changed.',
  'tool.not-a-file': 'is no regular file, so it cannot be edited',

  'tool.exists': 'exists already',
  'tool.exists-hint': 'Add --force to replace it.',
  'tool.init-hint': 'Name the files to read. There is no {name}.yaml or the like here, and no .env.',
  'tool.no-keys': 'a definition can be written only from files that hold keys at their top level',
  'tool.dotted-key': 'the definition reads a dotted key at the top level as nested keys, as it does {key}',
  'tool.no-options': 'the keys cannot all be options, so the definition has none and takes any key ({reason})',
  'tool.other-value': '{path} would get another value',

  'tool.no-kind': 'the name {file} does not show what to write',
  'tool.kinds': 'Name one of: {kinds}.',
  'tool.not-template': 'its default export is not a function',
  'tool.stale': 'is not what the definition gives now',
  'tool.stale-hint': 'Run the same command without --check to write it.',
} as const;

export const say = phrases(messages);
