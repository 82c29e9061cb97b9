export type { Change, Live, LiveSnapshot, Reload, WatchInputs, WatchOptions } from './live.js';
export { watch } from './watch.js';
