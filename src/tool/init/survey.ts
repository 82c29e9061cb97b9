// Reads all that a definition is to be written from.
import type { Reading, TreeLayer } from '../../../sources/contract/source.js';
import { isPlainObject, setOwn, type Scalar, type Tree } from '../../../sources/contract/tree.js';
import { namesIn } from '../../expand/template.js';
import { load, type Inputs, type Problem, type Source } from '../../index.js';
import { valueAt } from '../../report/path.js';
import { entriesOf } from '../shared/named-files.js';
import { OPEN, sourceOf, type App } from './app.js';
import { descriptionsIn, type Described } from './comments.js';
import type { Survey } from './infer.js';
import { sampleOf, secretsIn, type Sample } from './samples.js';

export interface FileSurvey extends Survey {
  /** Each document as written, lowest first, then each profile merged and expanded. */
  readonly samples: readonly Sample[];
  /** The entries of the `.env` files. */
  readonly entries: Sample;
  /** The variables that placeholders in the config files read. */
  readonly placeholders: ReadonlySet<string>;
  /** Those of keys, and of entries by their names, from the lowest file up. */
  readonly descriptions: Readonly<Record<'keys' | 'entries', readonly Described[]>>;
  /** A key at the top that holds a dot. */
  readonly dotted: string | undefined;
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

/** A definition reads `a.b` at the top of a file as `b` in the group `a`. */
function nested(table: unknown): unknown {
  if (!isPlainObject(table)) return table;
  const top: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(table)) {
    const keys = key.split('.');
    const parent = keys.slice(0, -1).reduce((outer, step) => {
      const inner = valueAt(outer, [step]);
      setOwn(outer, step, isPlainObject(inner) ? { ...inner } : {});
      return outer[step] as Record<string, unknown>;
    }, top);
    const last = keys.at(-1)!;
    const earlier = valueAt(parent, [last]);
    setOwn(parent, last, isPlainObject(earlier) && isPlainObject(value) ? { ...earlier, ...value } : value);
  }
  return top;
}

const nestedSample = ({ value, shown }: Sample): Sample => ({ value: nested(value), shown: nested(shown) });

const asWritten = async (layers: readonly TreeLayer[]): Promise<Sample> =>
  nestedSample(sampleOf(await load(OPEN, { ...inputsFor([sourceOf(layers)]), expand: false })));

export async function surveyApp({ profiles, base, envFiles }: App): Promise<FileSurvey> {
  const merged = await Promise.all(profiles.map((layers) => load(OPEN, inputsFor([sourceOf(layers), ...envFiles]))));
  const entrySources = envFiles.map((source) => entriesOf(source, true));
  const entries = sampleOf(await load(OPEN, inputsFor([...entrySources, ...envFiles])));

  const layers = [...new Map(profiles.flat().map((layer) => [`${layer.name}:${layer.tree.at}`, layer])).values()];
  const wholes = merged.map((snapshot) => ({ ...nestedSample(sampleOf(snapshot)), isMerged: true }));
  const samples = [...(await Promise.all(layers.map((layer) => asWritten([layer])))), ...wholes];
  // Of a URL only the password is looked for elsewhere, or no host could be a default.
  const secrets = [...new Set([...samples, entries].flatMap(secretsIn))].map(
    (text) => /:\/\/[^\s:/]*:(\S+)@/.exec(text)?.[1] ?? text,
  );
  const scalars = layers.flatMap(({ tree }) => [...scalarsIn(tree)]);
  const entryLayers = entrySources.flatMap((source) => (source.read() as Reading).layers);
  return {
    samples,
    entries,
    secrets,
    // What code has worked out may be of this machine.
    base: (await asWritten(base.filter(({ source }) => source))).value,
    profiles: wholes.map(({ value }) => value),
    fractional: new Set(scalars.filter(([, { text }]) => /^[-+]?\d+\.0+$/.test(text)).map(([key]) => key)),
    placeholders: new Set(scalars.flatMap(([, { text }]) => namesIn(text))),
    descriptions: {
      keys: layers.flatMap((layer) => descriptionsIn(layer, secrets)),
      entries: entryLayers.flatMap((layer) => descriptionsIn(layer, secrets)),
    },
    dotted: merged.flatMap(({ values }) => Object.keys(Object(values))).find((key) => key.includes('.')),
    // The variables of a deployment are rarely set where its definition is written.
    warnings: merged.flatMap(({ warnings }) => warnings).filter(({ code }) => code !== 'unset-variable'),
  };
}
