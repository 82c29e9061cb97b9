import { provide, streamOf } from '../contract/provider.js';
import type { OriginKind, Source, SourceContext } from '../contract/source.js';
import { newDraft, type Draft } from './read-bytes.js';

/** A source that reads from disk. The context's watcher follows every path that its latest reading looked at. */
export function onDisk(kind: OriginKind, name: string, fill: (context: SourceContext, draft: Draft) => void): Source {
  return provide({
    kind,
    name,
    read(context) {
      const draft = newDraft();
      fill(context, draft);
      return draft;
    },
    observe: ({ watcher }, read) => watcher?.follow(read) ?? streamOf(read()),
  });
}
