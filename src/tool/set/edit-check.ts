// Whether a program would load a file once one of its values is changed.
import { dirname } from 'node:path';
import type { Reading } from '../../../sources/contract/source.js';
import { onDisk } from '../../../sources/file/on-disk.js';
import { realPath } from '../../../sources/file/places.js';
import type { Place } from '../../../sources/file/read-bytes.js';
import { readFile } from '../../../sources/file/read-file.js';
import { dotenv } from '../../../sources/index.js';
import { cipherOf } from '../../../sources/references/ciphertext.js';
import { spell } from '../../../sources/text/phrase.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { defineConfig, type Config, type Inputs, type Problem, type Source } from '../../index.js';
import { planLoad } from '../../load/plan.js';
import { keysOf } from '../../report/path.js';
import { placeText } from '../../report/text.js';
import { modelOf, optionsOf } from '../../schema/model.js';
import type { OutputFormat } from '../../write/write.js';
import { say } from '../messages.js';
import type { Flags } from '../shared/call.js';
import { problemList } from '../shared/errors.js';
import { adapted, entriesOf, envFileSources } from '../shared/named-files.js';
import { tryLoad } from '../shared/try-load.js';

export interface Edit {
  readonly place: Place;
  /** Absent if the content shows it. */
  readonly format: OutputFormat | undefined;
  /** The keys above those of the file, where the program mounts it. */
  readonly mount: readonly string[];
  /** The whole path of the value. */
  readonly keys: readonly string[];
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

const folded = (keys: readonly string[]): string => `.${foldKey(keys.join('.'))}.`;

/** The index from which `keys` are those of a map, and so are matched to the letter. */
export function firstMapKey(config: Config, keys: readonly string[]): number | undefined {
  for (const command of modelOf(config).commands.values()) {
    const maps = optionsOf(command).filter(({ type }) => type.form === 'map' || type.form === 'any');
    const starts = maps.flatMap(({ path }) => [path, [...command.lineage.slice(1).map(({ name }) => name), ...path]]);
    const start = starts.find((path) => folded(keys).startsWith(folded(path)));
    if (start) return start.length;
  }
  return undefined;
}

/** The keys under which the definition's own sources put the file at `place`. */
export function mountOf(config: Config, { path }: Place): string[] {
  if (!modelOf(config).definition.inputs) return [];
  const { sources, context } = planLoad(config, { argv: [] });
  const layers = sources.flatMap((one) =>
    one.kind === 'file' && !one.async ? (one.read(context) as Reading).layers : [],
  );
  const ids = layers.map((layer) => (layer.form === 'tree' && layer.file?.split('\0')) || []);
  return ids.find((id) => id.length > 0 && realPath(id.at(-1)!) === realPath(path))?.slice(0, -1) ?? [];
}

/** The file as it would be with `bytes` in it. What it `$extends`, and its paths, still count from its folder. */
const holding = ({ place, format, mount }: Edit, bytes: Uint8Array): Source =>
  onDisk(format === 'env' ? 'dotenv' : 'file', place.name, (context, draft) => {
    const pipes = new Map([[place.path, bytes]]);
    if (format === 'env') Object.assign(draft, dotenv(place.name).read({ ...context, pipes }));
    else
      readFile(place, { ...context, cwd: dirname(place.path), pipes }, draft, {
        format,
        mount: mount.length > 0 ? mount : undefined,
      });
  });

/** Any file must load with this, whatever variables are set where it is used. */
const ANY_KEYS = defineConfig({ name: 'varve', envPrefix: false }) as Config;

function inputsAlone(edit: Edit, bytes: Uint8Array): Inputs {
  const file = holding(edit, bytes);
  return {
    env: {},
    expand: { required: false },
    sources: edit.format === 'env' ? [entriesOf(file, true), file] : [file],
  };
}

/** The file lies on top, since a value that is overridden on this machine would never be looked at. */
function inputsInProgram(edit: Edit, bytes: Uint8Array, { envFile, strict }: Flags<'set'>): Inputs {
  const real = realPath(edit.place.path);
  const others = (source: Source): Source =>
    adapted(source, ({ layers }) => ({ layers: layers.filter(({ name }) => realPath(name) !== real) }));
  return {
    strict,
    cwd: process.cwd(),
    sources: (usual) => [
      usual.defaults,
      ...[usual.files, ...(envFile?.flatMap((name) => envFileSources(name)) ?? [usual.dotenv])].map(others),
      usual.env,
      holding(edit, bytes),
    ],
  };
}

/** What a problem is about, less its place, which an edit above it moves. */
const gistOf = ({ code, message, origin }: Problem): string =>
  `${code} ${origin ? message.replace(placeText(origin), '') : message}`;

/** Whether the problem is only that `value` is ciphertext or a reference, which the program may be able to read. */
const isOutOfReach = ({ code }: Problem, value: string): boolean =>
  cipherOf(value)
    ? code === 'unreadable'
    : code === 'placeholder' && /^[^$]*(?:\$\{[\w-]+:[^-=?+}$][^}$]*\}[^$]*)+$/.test(value);

/** A problem points into the file as it would have been, which must not be taken for the file as it is. */
const asRefusal = (problem: Problem): Problem => ({
  ...problem,
  hint: [problem.hint, spell(say('tool.not-changed'))].filter(Boolean).join(' '),
});

/**
 * Throws the problems that the edit would bring, under any command, and gives its warnings. What was wrong before and
 * lies elsewhere does not count, so a broken file can be mended one value at a time.
 */
export async function vetEdit(schema: Config | undefined, edit: Edit, flags: Flags<'set'>): Promise<Problem[]> {
  const config = schema ?? ANY_KEYS;

  async function problemsWith(command: string, bytes: Uint8Array): Promise<(Problem & { isFatal: boolean })[]> {
    const inputs = schema ? inputsInProgram(edit, bytes, flags) : inputsAlone(edit, bytes);
    const { snapshot, problems } = await tryLoad(config, { ...inputs, argv: [], command });
    return [
      ...problems.map((problem) => ({ ...problem, isFatal: true })),
      ...(schema ? snapshot.warnings : []).map((warning) => ({
        ...warning,
        isFatal: ['unknown-key', 'repeated-key'].includes(warning.code),
      })),
    ];
  }

  const isAtEdit = ({ path, origin }: Problem): boolean =>
    origin?.name === edit.place.name && path !== undefined && folded(edit.keys) === folded(keysOf(path));
  const [problems, warnings] = [new Map<string, Problem>(), new Map<string, Problem>()];
  for (const command of modelOf(config).commands.keys()) {
    const old = new Set((await problemsWith(command, edit.before)).map(gistOf));
    for (const { isFatal, ...found } of await problemsWith(command, edit.after)) {
      if (isOutOfReach(found, flags.value)) continue;
      if (!old.has(gistOf(found)) || isAtEdit(found)) (isFatal ? problems : warnings).set(found.message, found);
    }
  }
  if (problems.size > 0) throw problemList([...problems.values()].map(asRefusal));
  return [...warnings.values()];
}
