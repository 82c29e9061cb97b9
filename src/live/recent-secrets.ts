// The secrets that a program may still speak of. A connection that fails often names the password that it had before.
import { secretsOf } from '../resolve/state/secret-texts.js';
import type { Resolution } from '../resolve/state/state.js';
import { redactor } from '../secrets/redact.js';

/** How many secrets are remembered after they have gone out of use. */
const KEPT = 1000;

export interface RecentSecrets {
  /** Those of `resolution` are in use from now on. */
  use(resolution: Resolution): void;
  all(): string[];
  redact(text: string): string;
}

export function recentSecrets(first: Resolution): RecentSecrets {
  let inUse = secretsOf(first);
  /** Oldest first. */
  let retired: string[] = [];
  let redact: ((text: string) => string) | undefined;
  const all = (): string[] => [...retired, ...inUse];
  return {
    use(resolution) {
      const next = secretsOf(resolution);
      if (next.size === inUse.size && [...next].every((secret) => inUse.has(secret))) return;
      const gone = all().filter((secret) => !next.has(secret));
      [inUse, retired, redact] = [next, gone.slice(-KEPT), undefined];
    },
    all,
    redact: (text) => (redact ??= redactor(all()))(text),
  };
}
