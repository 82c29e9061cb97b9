// The reading of a source in a preflight: what is not at hand becomes unknown, and a mounted file gets the manifest's lines.
import { relative } from 'node:path';
import type { Position } from '../../sources/contract/position.js';
import type { Fault, Layer, Lookup, Reading, Source, SourceContext } from '../../sources/contract/source.js';
import type { Tree } from '../../sources/contract/tree.js';
import type { Phrase } from '../../sources/text/phrase.js';
import { say } from '../messages/preflight.js';
import type { Mount, Place } from './deployment/container.js';
import { pathBelow } from './repository.js';
import type { View } from './view.js';

/** A layer that may hold any key, or for a `.env` file any variable. */
export function hiding({ kind, name }: Pick<Source, 'kind' | 'name'>): Layer {
  if (kind === 'dotenv' || kind === 'env') return { form: 'variables', kind, name, variables: [], hides: '' };
  return { form: 'tree', kind, name, tree: { kind: 'table', entries: [], at: -1 }, hides: '' };
}

const isSearch = ({ kind, name }: Source, { files }: SourceContext): boolean =>
  kind === 'file' && name === 'files' && !files;

/** The places that may hold what cannot be seen. One that the search merely tries counts only if a volume lies there. */
function withheldIn({ lookups, faults }: Reading, isTried: boolean, view: View, cwd: string): Lookup[] {
  const failed = new Set(faults.flatMap(({ code, origin }) => (code === 'unreadable' ? origin?.name : [])));
  return lookups.filter(({ name, paths = [] }) =>
    paths.some((path) => {
      const { mount, path: own } = view.targetOf(path);
      const isNamedElsewhere = !isTried && !own && !mount && pathBelow(cwd, path) === undefined;
      return mount?.kind === 'unknown' || ((failed.has(name) || isNamedElsewhere) && view.isWithheld(path));
    }),
  );
}

/** The one value of a file in a folder of secrets names that file itself. */
function renamed(tree: Tree, name: string): Tree {
  if (tree.kind === 'scalar') return { ...tree, name, at: 0, end: 0 };
  if (tree.kind === 'list') return tree;
  return { ...tree, entries: tree.entries.map((entry) => ({ ...entry, value: renamed(entry.value, name) })) };
}

interface Move {
  readonly mount: Mount;
  placeOf(position?: Position): Partial<Place> & Pick<Place, 'name'>;
}

/** Where each file that was read from a mount is written, by the name that the load gave it. */
function movesIn(lookups: readonly Lookup[], view: View, cwd: string): Map<string, Move> {
  const moves = new Map<string, Move>();
  for (const { name, found, paths = [] } of lookups) {
    const { mount, path } = paths.filter((one) => found && view.fs.stat(one)).map(view.targetOf)[0] ?? {};
    if (mount?.kind === 'file') moves.set(name, { mount, placeOf: mount.content.placeOf });
    else if (mount && path)
      moves.set(name, { mount, placeOf: (position) => ({ ...position, name: relative(cwd, path) }) });
  }
  return moves;
}

function movedLayer(layer: Layer, { mount, placeOf }: Move): Layer {
  const { name } = placeOf();
  const { source } = layer;
  function positionOf(offset: number): Position {
    const { line = 1, column = 1 } = placeOf(source?.positionOf(offset));
    return { line, column };
  }
  const moved = { name, secret: layer.secret || mount.secret, source: { text: source?.text ?? '', positionOf } };
  return layer.form === 'tree' && !source
    ? { ...layer, ...moved, tree: renamed(layer.tree, name) }
    : { ...layer, ...moved };
}

function movedFault(fault: Fault, { mount, placeOf }: Move): Fault {
  const { line, column = 1 } = fault.origin!;
  const place = placeOf(line === undefined ? undefined : { line, column });
  const says = line === undefined ? say('deployment.at', { name: mount.target, cause: fault.says }) : fault.says;
  return { ...fault, says, origin: { ...fault.origin!, ...place }, excerpt: undefined };
}

/** The reading of a remote source. */
export const notAsked = (source: Source): Reading => ({
  layers: [hiding(source)],
  faults: [],
  lookups: [{ kind: source.kind, name: source.name, found: false }],
});

/** SOPS stores a format that it does not know, such as TOML, as one value. Such a file may hold any key. */
export function withSealedHidden(reading: Reading): Reading {
  const sealed = reading.faults.filter(({ says }) => says.id === 'decrypt.whole-file');
  if (sealed.length === 0) return reading;
  return {
    ...reading,
    layers: [...sealed.map(({ origin }) => hiding(origin!)), ...reading.layers],
    faults: reading.faults.filter((fault) => !sealed.includes(fault)),
  };
}

/** A script that threw for want of a variable which cannot be seen may hold any key. */
export function withUnrunHidden(reading: Reading): Reading {
  const unrun = reading.faults.filter(({ says }) => (says.fillers?.cause as Phrase)?.id === 'compat.run-failed');
  if (unrun.length === 0) return reading;
  return { ...reading, layers: [...unrun.map(({ origin }) => hiding(origin!)), ...reading.layers] };
}

/** `used` gets the mounts whose files were read. */
export function asSeen(
  reading: Reading,
  source: Source,
  context: SourceContext,
  view: View,
  used?: Set<Mount>,
): Reading {
  const withheld = withheldIn(reading, isSearch(source, context), view, context.cwd);
  const moves = used ? movesIn(reading.lookups, view, context.cwd) : new Map<string, Move>();
  if (withheld.length + moves.size === 0) return reading;
  for (const { mount } of moves.values()) used!.add(mount);
  for (const { mount } of withheld.flatMap(({ paths = [] }) => paths.map(view.targetOf))) if (mount) used?.add(mount);

  const isExcused = ({ code, origin }: Fault): boolean =>
    code === 'unreadable' &&
    withheld.some((lookup) => lookup.name.replace(/[/\\]$/, '') === origin?.name.replace(/[/\\]$/, ''));
  const layers = reading.layers.map((layer) =>
    moves.has(layer.name) ? movedLayer(layer, moves.get(layer.name)!) : layer,
  );
  const faults = reading.faults
    .filter((fault) => !isExcused(fault))
    .map((fault) =>
      fault.origin && moves.has(fault.origin.name) ? movedFault(fault, moves.get(fault.origin.name)!) : fault,
    );
  // What is withheld may be the file of a profile that seems to have none.
  const lookups =
    withheld.length > 0
      ? [...reading.lookups, { ...withheld[0]!, found: true, forProfile: true, profiles: undefined }]
      : reading.lookups;
  return { ...reading, layers: [...withheld.map(hiding), ...layers], faults, lookups };
}
