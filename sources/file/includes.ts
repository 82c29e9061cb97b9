// Files that name other files to lie beneath them, as `$extends` does.
import { builtin } from '../contract/host.js';
import type { SourceText } from '../contract/position.js';
import type { Origin, ProblemCode, SourceContext } from '../contract/source.js';
import type { Scalar, Tree } from '../contract/tree.js';
import { say } from '../text/messages.js';
import type { Phrase } from '../text/phrase.js';
import { absolutePath, placeAt } from './places.js';
import type { Draft, Place } from './read-bytes.js';

/** The key of a file that names others. */
export interface Including {
  /** As messages spell it: `$extends`. */
  readonly key: string;
  /** A path, or a list of paths. */
  readonly value: Tree;
  /** The files on the way, each of which names the next. The last holds the key. */
  readonly chain: readonly Place[];
  readonly source?: SourceText;
}

const isPath = (tree: Tree): tree is Scalar =>
  tree.kind === 'scalar' && tree.text !== '' && tree.value !== null && !tree.text.includes('://');

/** The folder that the paths in a file count from. */
export const folderOf = ({ path }: Place, { pipes, cwd }: SourceContext): string =>
  pipes.has(path) ? cwd : builtin('path').dirname(path);

/** The files to read beneath the last of `chain`, in order. A ring, or a path that may not be read, goes into `draft`. */
export function includedPlaces(
  { key, value, chain, source }: Including,
  context: SourceContext,
  draft: Draft,
): Place[] {
  const { fs, confinement, limits } = context;
  const { kind, name } = chain.at(-1)!;
  const folder = folderOf(chain.at(-1)!, context);
  const onTheWay = chain.map(({ path }) => fs.realPath(path));
  return (value.kind === 'list' ? value.items : [value]).flatMap((item) => {
    const origin: Origin = { kind, name, ...(item.at >= 0 && source?.positionOf(item.at)) };
    const refuse = (code: ProblemCode, says: Phrase): Place[] => (draft.faults.push({ code, says, origin }), []);
    if (!isPath(item)) return refuse('syntax', say('file.bad-extends', { key }));
    if (confinement?.covers(folder) && !confinement.holds(item.text, folder))
      return refuse('unreadable', say('file.outside'));

    const place = placeAt(absolutePath(item.text, folder, context), kind, context);
    if (onTheWay.includes(fs.realPath(place.path))) {
      const ring = [...chain, place].map((link) => link.name).join(' → ');
      return refuse('syntax', say('file.extends-ring', { key, chain: ring }));
    }
    if (chain.length > limits.depth) return refuse('limit', say('file.extends-deep', { key, depth: limits.depth }));
    return [{ ...place, hint: say('file.named-by', { place: origin.line ? `${name}:${origin.line}` : name }) }];
  });
}
