// A part of a manifest that knows its place. Asking a missing part for more gives a missing part.
import type { Position, SourceText } from '../../../sources/contract/position.js';
import type { Fault, ProblemCode } from '../../../sources/contract/source.js';
import type { Tree } from '../../../sources/contract/tree.js';
import { say as saySource } from '../../../sources/text/messages.js';
import type { Phrase } from '../../../sources/text/phrase.js';
import { say } from '../../messages/preflight.js';
import type { Content, Place } from './container.js';

export interface Manifest {
  readonly name: string;
  readonly source: SourceText;
  /** The folder that relative paths in it count from. */
  readonly folder: string;
}

export const faultAt = (place: Place, code: ProblemCode, says: Phrase, hint?: Phrase): Fault => ({
  code,
  says,
  hint,
  origin: { kind: 'file', ...place },
});

/** The warning for a key that nothing reads, with the key that may have been meant. */
export function unknownKey(key: string, { manifest, keyAt }: Node, meant: string | undefined): Fault {
  const hint = meant === undefined ? undefined : saySource('source.did-you-mean', { name: meant });
  const { place } = new Node(manifest, undefined, keyAt);
  return faultAt(place, 'unknown-key', say('deployment.unknown-key', { key }), hint);
}

export class Node {
  constructor(
    readonly manifest: Manifest,
    readonly tree: Tree | undefined,
    /** Where its key is, or that of the nearest part which is there. */
    readonly keyAt: number = tree?.at ?? 0,
  ) {}

  /** It is there, and not null. */
  get exists(): boolean {
    return this.tree !== undefined && !(this.tree.kind === 'scalar' && this.tree.value === null);
  }

  get text(): string | undefined {
    return this.exists && this.tree!.kind === 'scalar' ? this.tree!.text : undefined;
  }

  get place(): Place {
    const { name, source } = this.manifest;
    return { name, ...source.positionOf(this.tree?.kind === 'scalar' && this.exists ? this.tree.at : this.keyAt) };
  }

  get items(): Node[] {
    return this.tree?.kind === 'list' ? this.tree.items.map((item) => new Node(this.manifest, item)) : [];
  }

  get entries(): [string, Node][] {
    const entries = this.tree?.kind === 'table' ? this.tree.entries : [];
    return entries.map(({ key, at, value }) => [key, new Node(this.manifest, value, at)]);
  }

  get(key: string, ...below: string[]): Node {
    const entry = this.tree?.kind === 'table' ? this.tree.entries.find((other) => other.key === key) : undefined;
    const child = new Node(this.manifest, entry?.value, entry?.at ?? this.keyAt);
    return below.reduce((node, next) => node.get(next), child);
  }

  /** It as the content of a file. Only the lines of a `|` block are lines of the manifest too. */
  asContent(bytes: Uint8Array = Buffer.from(this.text ?? '')): Content {
    const { place, tree, manifest } = this;
    const written = tree?.kind === 'scalar' ? manifest.source.text.slice(tree.at, tree.end) : '';
    const firstIndent = (text: string): number => /^( *)\S/m.exec(text)?.[1]!.length ?? 0;
    const indent = firstIndent(written.slice(written.indexOf('\n') + 1)) - firstIndent(this.text ?? '');
    const placeOf = (position?: Position): Place =>
      position && written.startsWith('|')
        ? { name: place.name, line: place.line + position.line, column: indent + position.column }
        : place;
    return { bytes, placeOf };
  }
}
