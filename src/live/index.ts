import { Observable } from 'rxjs';
import { useRxjs } from '../../sources/contract/observable.js';

export type {
  Change,
  Live,
  LiveSnapshot,
  Reload,
  Resource,
  ResourceOptions,
  WatchInputs,
  WatchOptions,
} from './live.js';
export { watch } from './watch.js';

useRxjs(() => ({ Observable }));
