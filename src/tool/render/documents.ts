// Loads each YAML document alone, where a load would merge them.
import { provide } from '../../../sources/contract/provider.js';
import type { Layer, Reading, Source } from '../../../sources/contract/source.js';
import type { ConfigError, Problem, Snapshot } from '../../index.js';
import { distinct, problemList } from '../shared/errors.js';
import type { Target } from '../shared/target.js';
import { tryLoad } from '../shared/try-load.js';

export interface Documents {
  /** Nothing for a document that is blank. */
  readonly snapshots: readonly (Snapshot | undefined)[];
  readonly warnings: readonly Problem[];
}

const fixed = ({ kind, name }: Source, reading: Reading): Source => provide({ kind, name, read: () => reading });

const isBlank = (layer: Layer): boolean =>
  layer.form === 'tree' && layer.tree.kind === 'scalar' && layer.tree.value === null && layer.tree.text === '';

/** What a file `$extends` lies beneath each of its documents. It throws the problems of all documents at once. */
export async function loadDocuments(target: Target): Promise<Documents> {
  const snapshots: (Snapshot | undefined)[] = [];
  const errors: ConfigError[] = [];
  const warnings: (readonly Problem[])[] = [];

  async function loadOne(source: Source, reading: Reading): Promise<Snapshot> {
    const { snapshot, error } = await tryLoad(target.config, target.inputs([fixed(source, reading)]));
    warnings.push(snapshot.warnings);
    if (error) errors.push(error);
    return snapshot;
  }

  for (const source of target.files) {
    const reading = await source.read();
    const own = reading.layers.filter(({ name }) => name === reading.lookups[0]?.name);
    const bases = reading.layers.slice(0, reading.layers.length - own.length);
    if (own.length === 0 && reading.faults.length > 0) await loadOne(source, reading);
    for (const layer of own) {
      snapshots.push(isBlank(layer) ? undefined : await loadOne(source, { ...reading, layers: [...bases, layer] }));
    }
  }
  if (errors.length > 0) throw problemList(distinct(errors.flatMap(({ problems }) => problems)));
  return { snapshots, warnings: distinct(warnings.flat()) };
}
