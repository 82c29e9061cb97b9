// Whether a program would load a file once one of its values is changed.
import { dirname } from 'node:path';
import { onDisk } from '../../../sources/file/on-disk.js';
import type { Place } from '../../../sources/file/read-bytes.js';
import { readFile, realPath } from '../../../sources/file/read-file.js';
import type { Format } from '../../../sources/formats/format.js';
import { foldKey } from '../../../sources/text/spelling.js';
import type { Config, Problem, Source } from '../../index.js';
import { keysOf } from '../../report/path.js';
import { placeText } from '../../report/text.js';
import { modelOf, optionsOf } from '../../schema/model.js';
import type { Flags } from '../shared/call.js';
import { problemList } from '../shared/errors.js';
import { adapted, envFileSources } from '../shared/named-files.js';
import { tryLoad } from '../shared/try-load.js';

export interface Edit {
  readonly place: Place;
  readonly format: Format;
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

/** The file as it would be with `bytes` in it. What it `$extends`, and its paths, still count from its folder. */
const holding = ({ place, format }: Edit, bytes: Uint8Array): Source =>
  onDisk('file', place.name, (context, draft) => {
    const pipes = new Map([[place.path, bytes]]);
    readFile(place, { ...context, cwd: dirname(place.path), pipes }, draft, { format });
  });

/** What a problem is about, less its place, which an edit above it moves. */
const gistOf = ({ code, message, origin }: Problem): string =>
  `${code} ${origin ? message.replace(placeText(origin), '') : message}`;

/**
 * Throws the problems that the edit would bring, under any command, and gives its warnings. What was wrong before and
 * lies elsewhere does not count, so a broken file can be mended one value at a time.
 */
export async function vetEdit(config: Config, edit: Edit, flags: Flags<'set'>): Promise<Problem[]> {
  const real = realPath(edit.place.path);
  const envFiles = flags.envFile?.flatMap((name) => envFileSources(name));

  async function problemsWith(command: string, bytes: Uint8Array): Promise<(Problem & { isFatal: boolean })[]> {
    const { snapshot, problems } = await tryLoad(config, {
      argv: [],
      command,
      strict: flags.strict,
      // The file lies on top, since a value that is overridden on this machine would never be looked at.
      sources: ({ defaults, files, dotenv, env }) => [
        defaults,
        adapted(files, ({ layers }) => ({ layers: layers.filter(({ name }) => realPath(name) !== real) })),
        ...(envFiles ?? [dotenv]),
        env,
        holding(edit, bytes),
      ],
    });
    return [
      ...problems.map((problem) => ({ ...problem, isFatal: true })),
      ...snapshot.warnings.map((warning) => ({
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
      if (!old.has(gistOf(found)) || isAtEdit(found)) (isFatal ? problems : warnings).set(found.message, found);
    }
  }
  if (problems.size > 0) throw problemList([...problems.values()]);
  return [...warnings.values()];
}
