// Resolving may ask for more to be read, since only a value that wins says what: the file of a group, or the key of a
// reference. It does no I/O itself. A load reads what was asked for and tries again, and a watch follows it. `$extends`
// and `NAME_FILE` need no value, so their sources read those themselves.
import type { Reading, Source } from '../../sources/contract/source.js';
import { file } from '../../sources/file/file.js';
import { placeAt } from '../../sources/file/places.js';
import { fillAll } from '../resolve/decode/fill-all.js';
import { begin } from '../resolve/resolve.js';
import { winnerOf } from '../resolve/state/slot.js';
import type { SlotState } from '../resolve/state/state.js';
import { optionsOf } from '../schema/model.js';
import type { Ask, Plan } from './plan.js';
import { requestOf } from './request.js';

/** What all sources say at one moment. */
export interface Readings {
  /** One for each of the plan's sources. */
  readonly own: readonly Reading[];
  /** Those of the sources that resolving asked for, by their ids. */
  readonly further: ReadonlyMap<string, Reading>;
}

/** The file that the option at `path` names for its group, if it has a value. */
function groupFile(state: SlotState, path: readonly string[], { context }: Plan, ask: Ask): Reading | undefined {
  const slot = state.fill(path.reduce((group, key) => state.open(group).children!.get(key)!, state.root));
  if (slot.status !== 'done' || typeof slot.value !== 'string') return undefined;
  const options = { mount: path.slice(0, -1), optional: winnerOf(slot)?.layer.kind === 'default' };
  const { name } = placeAt(slot.value, 'file', context);
  return ask(JSON.stringify([path, name, options]), file(name, options));
}

/** The readings to merge, lowest first: the plan's own, and just over the defaults the files of groups. */
export function stackOf(plan: Plan, own: readonly Reading[], ask: Ask): readonly Reading[] {
  const naming = optionsOf(plan.command).filter(({ settings }) => settings.groupFile);
  if (naming.length === 0) return own;
  const state = begin(requestOf(plan, own, ask));
  const ofGroups = naming.flatMap(({ path }) => groupFile(state, path, plan, ask) ?? []);
  return own.toSpliced(plan.sources[0]?.kind === 'default' ? 1 : 0, 0, ...ofGroups);
}

/** The sources that resolving asks for, by id. One that `readings` lacks may ask for more once it is there. */
export function furtherSources(plan: Plan, { own, further }: Readings): Map<string, Source> {
  const sources = new Map<string, Source>();
  const ask: Ask = (id, source) => (sources.set(id, source), further.get(id));
  const stack = stackOf(plan, own, ask);
  if (plan.inputs.references) {
    const request = requestOf(plan, stack, ask);
    fillAll(begin(request), request.layers);
  }
  return sources;
}
