import { secretTexts } from './secret-flow.js';
import type { Resolution } from './state.js';

/** The secrets to keep out of logs. The keys of a secret map are left out, since they are mostly plain words. */
export const secretsOf = (resolution: Resolution): Set<string> => secretTexts(resolution, resolution.root, false);
