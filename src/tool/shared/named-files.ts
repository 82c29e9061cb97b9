// The sources for the files that the command line names.
import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { attempt } from '../../../sources/contract/attempt.js';
import { profilesIn } from '../../../sources/contract/profiles.js';
import type { Reading, Source, Variable } from '../../../sources/contract/source.js';
import type { Scalar, Tree } from '../../../sources/contract/tree.js';
import { isFolder } from '../../../sources/file/list-folder.js';
import { onDisk } from '../../../sources/file/on-disk.js';
import { namedPlace } from '../../../sources/file/places.js';
import type { Format } from '../../../sources/formats/format.js';
import { variablesTable } from '../../../sources/formats/dotenv.js';
import { formatOfName, EXTENSIONS } from '../../../sources/formats/table.js';
import { dotenv, file } from '../../../sources/index.js';
import { namesIn } from '../../expand/template.js';
import type { OutputFormat } from '../../write/write.js';
import { say } from '../messages.js';

/** A pipe gives its content once, and a command may load more than once. */
const pipes = new Map<string, Uint8Array>();

/** A source on disk, with each of its readings passed through `change`. */
export function adapted(source: Source, change: (reading: Reading) => Partial<Reading> = () => ({})): Source {
  return onDisk(source.kind, source.name, (context, draft) => {
    const reading = source.read({ ...context, pipes }) as Reading;
    Object.assign(draft, reading, change(reading));
  });
}

/** The format that a name shows. `.env`, `.env.local`, `prod.env` and `.envrc` hold variables. */
export const formatOfPath = (path: string): OutputFormat | undefined =>
  formatOfName(path) ?? (/^\.env\b|\.env(?:rc)?$/i.test(basename(path)) ? 'env' : undefined);

/** Whether a word is a file, and not a profile. */
export const namesFile = (word: string): boolean =>
  word === '-' || /[/\\]/.test(word) || formatOfPath(word) !== undefined || (existsSync(word) && !isFolder(word));

const ofProfile = (source: Source, profile: string): Source =>
  adapted(source, ({ lookups: [own, ...bases] }) => ({
    lookups: [{ ...own!, forProfile: true, profiles: [profile, ...(own!.profiles ?? [])] }, ...bases],
  }));

/** Node looks for `--env-file` among a script's arguments too, and reads a pipe that it names to the end. */
function refuseDrained({ faults, lookups }: Reading): Partial<Reading> {
  const drained = lookups.find(({ empty, paths }) => empty && !paths);
  if (!drained || !process.argv.some((word) => word.startsWith('--env-file'))) return {};
  const origin = { kind: drained.kind, name: drained.name };
  const [says, hint] = [say('tool.drained'), say('tool.drained-hint')];
  return { faults: [...faults, { code: 'unreadable', says, hint, origin }] };
}

/** A `.env` file and, over it, those of the profiles. */
export function envFileSources(name: string, profiles?: string): Source[] {
  const over = profilesIn(profiles).map((profile) =>
    ofProfile(dotenv(`${name}.${profile}`, { optional: true }), profile),
  );
  return [adapted(dotenv(name), refuseDrained), ...over];
}

/** `app.prod.*` for `app.yaml`, with the same extension if there are several. */
function profileFile(name: string, profile: string, format: Format | undefined): Source {
  const extension = extname(name);
  const stem = `${name.slice(0, name.length - extension.length)}.${profile}`;
  const names = [stem + extension, ...EXTENSIONS.map((other) => `${stem}.${other}`)];
  return onDisk('file', names[0]!, (context, draft) => {
    const paths = names.map((other) => namedPlace(other, 'file', context).path);
    const found = names.find((_, index) => attempt(() => context.fs.stat(paths[index]!))) ?? names[0]!;
    Object.assign(draft, file(found, { format, optional: true }).read(context));
    draft.lookups[0] = { ...draft.lookups[0]!, paths };
  });
}

/** A config file and, over it, those of the profiles. */
export function fileSources(name: string, format?: Format, profiles?: string): Source[] {
  const over = name === '-' ? [] : profilesIn(profiles);
  return [
    adapted(file(name, { format })),
    ...over.map((profile) => ofProfile(profileFile(name, profile, format), profile)),
  ];
}

/** The entries of a `.env` file as keys and values, at the top or `under` one key. */
export function entriesOf(envFile: Source, expands: boolean, under?: string): Source {
  // In an entry its own name means the layer beneath, which only the variable itself can tell.
  const valueOf = ({ name, value }: Variable): Scalar =>
    expands && !value.literal && namesIn(value.text).includes(name) ? { ...value, text: `\${${name}}` } : value;
  function treeOf(variables: readonly Variable[]): Tree {
    const table = variablesTable(variables.map((variable) => ({ ...variable, value: valueOf(variable) })));
    return under === undefined ? table : { kind: 'table', entries: [{ key: under, at: -1, value: table }], at: -1 };
  }
  // The file is in the stack as variables too, which is where its faults are told.
  return adapted(envFile, ({ layers }) => ({
    layers: layers.flatMap((layer) =>
      layer.form === 'variables' ? [{ ...layer, form: 'tree', tree: treeOf(layer.variables) } as const] : [],
    ),
    faults: [],
  }));
}
