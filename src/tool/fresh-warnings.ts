import type { Problem } from '../index.js';
import type { Call } from './call.js';

/** Shows the warnings of each new snapshot, less those that the one before had. */
export function freshWarnings(call: Call): Call['warn'] {
  let before = new Set<string>();
  return (warnings: readonly Problem[]) => {
    call.warn(warnings.filter(({ message }) => !before.has(message)));
    before = new Set(warnings.map(({ message }) => message));
  };
}
