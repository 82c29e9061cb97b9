// The part of RxJS that sources use. They reach it through late.ts, so that a load which observes nothing is spared it.
export { catchError, defer, from, mergeMap, Observable, of, startWith } from 'rxjs';
