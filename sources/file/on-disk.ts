import type { Observable } from 'rxjs';
import { hasFileSystem } from '../contract/host.js';
import { rxjs } from '../contract/late.js';
import { provide } from '../contract/provider.js';
import type { OriginKind, Reading, Source, SourceContext } from '../contract/source.js';
import { newDraft, type Draft } from './read-bytes.js';

function observe({ watcher }: SourceContext, read: () => Reading): Observable<Reading> {
  if (watcher) return watcher.follow(read);
  const { from, mergeMap, of, startWith } = rxjs;
  const first = read();
  if (!hasFileSystem() || !first.lookups.some(({ paths }) => paths)) return of(first);
  return from(import('../watch/follow-alone.js')).pipe(
    mergeMap(({ followAlone }) => followAlone(read, first)),
    startWith(first),
  );
}

/** A source that reads from disk. Observing it follows every path that its latest reading looked at. */
export function onDisk(kind: OriginKind, name: string, fill: (context: SourceContext, draft: Draft) => void): Source {
  return provide({
    kind,
    name,
    read(context) {
      const draft = newDraft();
      fill(context, draft);
      return draft;
    },
    observe,
  });
}
