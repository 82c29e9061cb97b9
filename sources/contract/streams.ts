// The part of RxJS that sources use. They reach it through late.ts, so that a load which observes nothing is spared it.
export { Observable } from 'rxjs';
