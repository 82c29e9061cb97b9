import { phrases } from '../../sources/text/phrase.js';

/** The English messages of other libraries' layouts, and of the commands that help with a move. */
export const messages = {
  'compat.unread-variable': 'is not read, since {library} would not read it',
  'compat.unread-variable-hint': "To read it too, give its option `env: '{name}'`, or the definition an `envPrefix`.",
  'compat.unread-env-file-hint': 'If the program calls dotenv too, join the two layouts with combine().',
  'compat.unread-format': 'is in a format that {library} reads and varve does not: {format}',
  'compat.unread-format-hint': 'Write it as YAML, JSON or TOML.',
  'compat.null': '{path} is null, which {library} would keep, and its option would turn into its default',
  'compat.null-hint': 'Give the option `nullable: true`.',
  'compat.documents': 'holds more than one document',
  'compat.no-keys': 'must hold keys and values',
  'compat.run-failed': 'cannot be run: {reason}',
  'compat.may-fail': '{cause}. That is not checked, since it hangs on {names}',
  'compat.confined': 'is code, which is not run under `confine`',
  'compat.promise': 'gives a promise for {path}, which varve does not wait for',
  'compat.whole': 'its settings',
  'compat.maybe-date': 'is read as text, though js-yaml would make a date or a number of it',
  'compat.maybe-date-hint': 'Put it in quotes, or tell nodeConfig() which `yaml` package the program had.',
  'compat.maybe-merge': 'is merged as js-yaml does, though the package yaml would keep << as a key',
  'compat.maybe-merge-hint': 'Tell nodeConfig() which `yaml` package the program had.',
  'compat.unmatched': 'is read by {library} in a way that varve cannot match',
  'compat.other-number': 'convict would read only its first digits. Write it in plain digits.',
  'compat.colon':
    'has a colon in a key, which is read as a step down. nconf does that only when asked for a whole table',
  'compat.colon-hint': 'Write it as nested keys.',
  'compat.no-dotenv': 'cannot be read as dotenv does, since the package dotenv is not installed',
  'compat.no-default': 'is passed over, since it has no default export',
  'compat.no-default-hint': 'Write its settings as `export default { … }`.',
  'compat.other-time':
    'convict would read another time from it, as it reads 30s as 30 ms. Write 30000, or "30 seconds".',
  'compat.other-months': 'Its length in convict depends on the version of moment. Write it in days.',
  'compat.set-nothing': '{path} cannot be set to {value}, which would bring its default back',
  'compat.set-restart': '{path} cannot be set while a change waits for a restart, since it has `reload: false`',
  'compat.set-outdated':
    'a reload does not fit the values that were set, so the settings before it stay in use: {reason}',

  'compat.runtime-json': 'is not read, since only node-config 3 and older read it',
  'compat.other-order': 'is read as in node-config 4, and version 3 would read it in another order',
  'compat.version-hint': 'Give nodeConfig() the `version` that the program had.',
  'compat.no-match': '"{name}" matches no file',
  'compat.ambiguous': '"{name}" is ambiguous, since every environment reads the files of that name',
  'compat.locked-hint': 'Run `git-crypt unlock`. With node-config, CONFIG_SKIP_GITCRYPT=1 passes over such a file.',
  'compat.locked-skipped': 'is passed over, since git-crypt has locked it and CONFIG_SKIP_GITCRYPT is set',
  'compat.bad-json': 'is passed over, since it is not a JSON object',
  'compat.bad-mapping': '{path} must be the name of a variable, or hold such names',
  'compat.bad-variable': 'cannot be read as {format}',
  'compat.unsets': 'leaves {path} without a value, since it cannot be read as {format}',
  'compat.defer-failed': 'the deferred value of {path} failed: {reason}',

  'compat.needs-name': 'needs the name that the program gives cosmiconfig',
  'compat.needs-name-hint': 'Give --name or --schema.',
  'compat.not-folder': 'is not a folder, and node-config is given only folders',
  'compat.nothing-found': 'found no settings where {library} looks for them',
  'compat.needs-second': 'name a second file or profile, or give --like or --schema',
  'compat.equal': '{equal} of {count} keys are equal.',
  'compat.left-out': 'Left out, as they only repeat the environment: {names}',
  'compat.skipped-profile': 'the profile "{profile}" is left out: {reason}',
  'compat.dotted-key': 'the key "{key}" holds a dot',
  'compat.retyped': 'these variables gave text, and will give the type of their option: {names}',
} as const;

export const say = phrases(messages);
