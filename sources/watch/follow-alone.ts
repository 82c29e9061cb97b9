import { Observable } from 'rxjs';
import type { Reading } from '../contract/source.js';
import { openHub } from './hub.js';
import { keepAlive } from './keep-alive.js';

/** The readings that come after `first`, for a source that is observed outside a `watch`. */
export function followAlone(read: () => Reading, first: Reading): Observable<Reading> {
  return new Observable<Reading>((subscriber) => {
    const hub = openHub();
    subscriber.add(keepAlive());
    subscriber.add(() => void hub.close());
    return hub.follow(read, first).subscribe(subscriber);
  });
}
