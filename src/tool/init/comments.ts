// The comments above keys, as descriptions.
import type { Layer } from '../../../sources/contract/source.js';
import type { Tree } from '../../../sources/contract/tree.js';
import { maskText } from '../../secrets/mask.js';
import { isSecretName } from '../../secrets/names.js';
import { mayBeToken } from '../../secrets/shapes.js';

export interface Described {
  readonly path: readonly string[];
  readonly description: string;
}

const COMMENT = /^\s*(?:#+|;+|\/\/+|\/\*+|\*+(?=[\s/]|$))\/?\s?(.*?)\s*(?:\*+\/)?\s*$/;

/** A setting that was commented out. `Default: 5` is a sentence. */
const SETTING =
  /^\s*(?:export )?(?:[a-z_][\w.-]*:(?: +(?:\S+|["'[{].*))?(?: +#.*)?$|"[^"]+" *:|[\w.-]+ ?=|\[[\w.]+\]$)/;

/** Whether a word of it may be a secret: `password: x`, a token, or the value of a secret key. */
function mayHoldSecret(text: string, secrets: readonly string[]): boolean {
  const names = Array.from(text.matchAll(/([\w.-]+)["']?(?: *[:=]| +(?:is|was) +["'`]?\S*\d)/g), ([, name]) => name!);
  const holdsKnown = secrets.some((secret) => secret.length > 3 && text.includes(secret));
  return holdsKnown || maskText(text, true) !== text || mayBeToken(text) || names.some(isSecretName);
}

/** The sentences in the comment lines that end just above the line of offset `at`. */
function commentAbove(text: string, at: number): string {
  const lines: string[] = [];
  for (let end = text.lastIndexOf('\n', at - 1); end > 0;) {
    const start = text.lastIndexOf('\n', end - 1);
    const words = COMMENT.exec(text.slice(start + 1, end))?.[1];
    // What stands above a setting that was commented out is about that.
    if (words === undefined || SETTING.test(words)) break;
    if (/[\p{L}\p{N}]/u.test(words) && !/^(?:yaml-language-server|:schema|!)/.test(words)) lines.unshift(words.trim());
    end = start;
  }
  return lines.join(' ');
}

function* keysIn(tree: Tree, above: readonly string[] = []): Generator<[string[], number]> {
  for (const { key, at, value } of tree.kind === 'table' ? tree.entries : []) {
    yield [[...above, key], at];
    yield* keysIn(value, [...above, key]);
  }
}

/** A comment is about the first key on the line below it. One that may hold a secret is left out. */
export function descriptionsIn(layer: Layer, secrets: readonly string[]): Described[] {
  if (layer.form !== 'tree' || !layer.source) return [];
  const { source } = layer;
  const placed = [...keysIn(layer.tree)].filter(([, at]) => at > 0);
  // Of `a.b = 1` in TOML, both keys start at one place, and the comment is about the last.
  const firsts = new Map<number, [string[], number]>();
  for (const [path, at] of placed) {
    const { line } = source.positionOf(at);
    const earlier = firsts.get(line);
    if (!earlier || !/[:={]/.test(source.text.slice(earlier[1], at))) firsts.set(line, [path, at]);
  }
  return [...firsts.values()].flatMap(([path, at]) => {
    const description = commentAbove(source.text, at);
    return description && !mayHoldSecret(description, secrets) ? { path, description } : [];
  });
}
