import { Observable } from 'rxjs';
import type { Reading } from '../contract/source.js';
import { openHub } from './hub.js';
import { keepAlive } from './timers.js';

/** The readings that come after `first`, for a source that is observed outside a `watch`. */
export function followAlone(read: () => Reading, first: Reading): Observable<Reading> {
  return new Observable<Reading>((subscriber) => {
    const hub = openHub();
    subscriber.add(keepAlive());
    subscriber.add(() => void hub.close());
    return hub.follow(read, first).subscribe((reading) => {
      // Nobody says which readings are in use, so each that was read whole counts.
      if (reading.layers.length > 0) reading.onAccepted?.();
      subscriber.next(reading);
    });
  });
}
