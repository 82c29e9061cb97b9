// Resolving may ask for more to be read, since only a value that wins says what: the file of a group, or the key of a
// reference. It does no I/O itself. A load reads what was asked for and tries again, and a watch follows it. `$extends`
// and `NAME_FILE` need no value, so their sources read those themselves.
import { NO_FILES } from '../../sources/contract/file-system.js';
import type { Reading, Source } from '../../sources/contract/source.js';
import { file } from '../../sources/file/file.js';
import { placeAt } from '../../sources/file/places.js';
import { slotAt, winnerOf, type Slot } from '../resolve/state/slot.js';
import { optionsOf, type CommandModel } from '../schema/model.js';
import type { Plan } from './plan.js';

/** What all sources say at one moment. */
export interface Readings {
  /** One for each of the plan's sources. */
  readonly own: readonly Reading[];
  /** Those of the sources that resolving asked for, by their ids. */
  readonly further: ReadonlyMap<string, Reading>;
}

/** Gives the reading of a further source, if it has come. Two sources of one `id` read alike. */
export type Ask = (id: string, source: Source) => Reading | undefined;

type Path = readonly string[];

const naming = new WeakMap<CommandModel, Path[]>();

/** The paths of the options that name a file for their group. */
export function groupFilePaths(command: CommandModel): Path[] {
  if (!naming.has(command))
    naming.set(
      command,
      optionsOf(command)
        .filter(({ settings }) => settings.groupFile)
        .map(({ path }) => path),
    );
  return naming.get(command)!;
}

/** The readings of the files that those options name under `root`. */
export function groupFiles({ command, context }: Plan, root: Slot, ask: Ask): Reading[] {
  return groupFilePaths(command).flatMap((path) => {
    const slot = slotAt(root, path)!;
    if (slot.status !== 'done' || typeof slot.value !== 'string') return [];
    const kind = winnerOf(slot)?.layer.kind;
    // A test names a file as a value, and has none to read.
    const optional = kind === 'default' || (kind === 'override' && context.fs === NO_FILES);
    const options = { mount: path.slice(0, -1), optional };
    const { name } = placeAt(slot.value, 'file', context);
    return ask(JSON.stringify([path, name, options]), file(name, options)) ?? [];
  });
}
