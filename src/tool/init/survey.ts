// Reads the files that a definition is to be written from.
import { provide } from '../../../sources/contract/provider.js';
import type { Reading } from '../../../sources/contract/source.js';
import type { Scalar, Tree } from '../../../sources/contract/tree.js';
import { namesIn } from '../../expand/template.js';
import { defineConfig, load, type Config, type Inputs, type Problem, type Source } from '../../index.js';
import { entriesOf } from '../shared/named-files.js';
import type { Survey } from './infer.js';
import { sampleOf, secretsIn, type Sample } from './samples.js';

export interface FileSurvey extends Survey {
  /** Each document as written, lowest first, then all of them merged and expanded. */
  readonly samples: readonly Sample[];
  /** The entries of the `.env` files. */
  readonly entries: Sample;
  /** The variables that placeholders in the config files read. */
  readonly placeholders: ReadonlySet<string>;
  readonly warnings: readonly Problem[];
}

/** With no source for the environment, placeholders see it and no option does. */
export const inputsFor = (sources: readonly Source[]): Inputs => ({
  argv: [],
  expand: { required: false },
  sources: ({ defaults }) => [defaults, ...sources],
});

function* scalarsIn(tree: Tree, key = ''): Generator<[string, Scalar]> {
  if (tree.kind === 'scalar') yield [key, tree];
  else if (tree.kind === 'list') for (const item of tree.items) yield* scalarsIn(item, key);
  else for (const entry of tree.entries) yield* scalarsIn(entry.value, entry.key);
}

export async function surveyFiles(files: readonly Source[], envFiles: readonly Source[]): Promise<FileSurvey> {
  const open = defineConfig({ name: 'varve', envPrefix: false }) as Config;
  const merged = await load(open, inputsFor([...files, ...envFiles]));
  const entries = await load(open, inputsFor([...envFiles.map((source) => entriesOf(source, true)), ...envFiles]));

  const layers = files.flatMap((source) => (source.read() as Reading).layers);
  const samples: Sample[] = [];
  for (const layer of layers) {
    const alone = provide({ ...layer, read: () => ({ layers: [layer], faults: [], lookups: [] }) });
    samples.push(sampleOf(await load(open, { ...inputsFor([alone]), expand: false })));
  }
  samples.push(sampleOf(merged));

  const scalars = layers.flatMap((layer) => (layer.form === 'tree' ? [...scalarsIn(layer.tree)] : []));
  return {
    samples,
    entries: sampleOf(entries),
    // Of a URL only the password is looked for elsewhere, or no host could be a default.
    secrets: [...samples, sampleOf(entries)]
      .flatMap((sample) => secretsIn(sample, ''))
      .map((text) => /:\/\/[^\s:/]*:(\S+)@/.exec(text)?.[1] ?? text),
    fractional: new Set(scalars.filter(([, { text }]) => /^[-+]?\d+\.0+$/.test(text)).map(([key]) => key)),
    placeholders: new Set(scalars.flatMap(([, { text }]) => namesIn(text))),
    warnings: merged.warnings,
  };
}
