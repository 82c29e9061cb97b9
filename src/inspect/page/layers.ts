// The columns of the table: the layers that say something of any setting.
import type { Layer, Origin } from '../../../sources/contract/source.js';
import type { Filler } from '../../../sources/text/phrase.js';
import { say } from '../../messages/inspect.js';
import { say as sayLoad } from '../../messages/load.js';
import type { Entry } from '../../report/debug-report.js';
import { escapeControls } from '../../report/text.js';
import { originOf } from '../../resolve/state/candidate.js';
import type { Slot } from '../../resolve/state/slot.js';

export interface Column {
  readonly title: Filler;
  readonly rank: number;
}

export interface Columns {
  /** Lowest first. */
  readonly all: readonly Column[];
  of(origin: Origin): Column | undefined;
}

/** Each flag and each mounted secret is a layer of its own, but they share a column. */
function titleOf({ kind, name, secret, source }: Layer): Filler {
  if (kind === 'flag') return say('inspect.flags');
  if (kind === 'file' && secret && !source) return say('inspect.mounted');
  return kind === 'default' ? sayLoad('report.default') : escapeControls(name);
}

export function columnsOf(root: Slot, entries: readonly Entry[]): Columns {
  const keyOf = ({ kind, name }: Origin): string => `${kind} ${name}`;
  const [byTitle, byOrigin] = [new Map<string, Column>(), new Map<string, Column>()];
  (function visit({ candidates, children }: Slot): void {
    for (const candidate of candidates) {
      const { layer, rank } = candidate;
      const key = keyOf(originOf(candidate, -1));
      if (byOrigin.has(key)) continue;
      const title = titleOf(layer);
      const id = JSON.stringify([layer.kind, title]);
      if (!byTitle.has(id)) byTitle.set(id, { title, rank });
      byOrigin.set(key, byTitle.get(id)!);
    }
    children?.forEach(visit);
  })(root);

  const of = (origin: Origin): Column | undefined => byOrigin.get(keyOf(origin));
  const used = entries
    .flatMap((entry) => [entry, ...entry.shadowed])
    .flatMap(({ origin }) => (origin && of(origin)) ?? []);
  return { all: [...new Set(used)].sort((a, b) => a.rank - b.rank), of };
}
