// RxJS's Observable for the sources of a plain load. They do not import it, since an app that only loads would bundle it.
import type { Observable, Subscriber, TeardownLogic } from 'rxjs';
import { fromNodeModules } from './installed.js';

type Rxjs = { readonly Observable: typeof Observable };

let rxjs = (): Rxjs => fromNodeModules('rxjs/internal/Observable');

/** Each entry that gives streams calls this, so that a bundle which has that entry needs no node_modules. */
export function useRxjs(get: () => Rxjs): void {
  rxjs = get;
}

export const observable = <Item>(subscribe: (subscriber: Subscriber<Item>) => TeardownLogic): Observable<Item> =>
  new (rxjs().Observable)(subscribe);
