// The contract of a protocol. The cache, outages and lifetimes are the same for all, and are not its concern.
import type { Position } from '../contract/position.js';
import type { Fault, Reading, SourceContext } from '../contract/source.js';
import type { Tree } from '../contract/tree.js';
import { say } from './messages.js';
import type { RemoteError } from './remote-error.js';
import type { Session } from './session.js';

export type Tell<Content> = (outcome: Content | RemoteError) => void;

/** `Content` is what the remote holds at one moment. It is stored in caches as JSON, so its shape is promised. */
export interface Remote<Content> {
  /** What is read, spelt in each way that reaches it. A cache serves a source that has one of these in common. */
  readonly addresses: readonly string[];
  /** Tells the content now, then each new one, with a failure for each spell without. It rejects when the session ends. */
  follow(session: Session, tell: Tell<Content>): Promise<never>;
  readingOf(content: Content): Reading;
}

/** Makes the remote of the source called `name`. It throws a `RemoteError` for bad options. */
export type Connect<Content> = (name: string, context: SourceContext) => Remote<Content>;

/** The fault of a document that has `$extends`. */
export function refuseExtends(tree: Tree, name: string, positionOf?: (at: number) => Position): Fault[] {
  const entry = tree.kind === 'table' && tree.entries.find(({ key }) => key === '$extends');
  if (!entry) return [];
  const origin = { kind: 'remote', name, ...positionOf?.(entry.at) } as const;
  return [{ code: 'syntax', says: say('remote.extends'), hint: say('remote.extends-hint'), origin }];
}
