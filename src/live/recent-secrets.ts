// The secrets that a program may still speak of. A connection that fails often names the password that it had before.
import { secretsOf } from '../resolve/state/secret-texts.js';
import type { Resolution } from '../resolve/state/state.js';
import { redactor } from '../secrets/redact.js';
import { detached } from './changes.js';

/** How many secrets are remembered that are not in use. */
const KEPT = 1000;

export interface RecentSecrets {
  /** Those of `resolution` are about to be shown to the program, which may yet refuse them. */
  offer(resolution: Resolution): void;
  /** Those of `resolution` are in use from now on. */
  use(resolution: Resolution): void;
  all(): string[];
  redact(text: string): string;
}

export function recentSecrets(first: Resolution): RecentSecrets {
  let inUse: ReadonlySet<string> = secretsOf(first);
  let offered = { resolution: first, secrets: inUse };
  /** Oldest first. */
  const retired = new Set<string>();
  let redact: ((text: string) => string) | undefined;
  const all = (): string[] => [...new Set([...retired, ...inUse, ...offered.secrets])];

  /** Remembers those of `gone` that are neither in use nor on offer. */
  function retire(gone: ReadonlySet<string>): void {
    if (gone === inUse || gone === offered.secrets) return;
    for (const secret of gone) {
      if (inUse.has(secret) || offered.secrets.has(secret)) continue;
      retired.delete(secret);
      retired.add(detached(secret));
    }
    for (const oldest of retired) {
      if (retired.size <= KEPT) break;
      retired.delete(oldest);
    }
  }

  function offer(resolution: Resolution): void {
    if (resolution === offered.resolution) return;
    const before = offered.secrets;
    offered = { resolution, secrets: secretsOf(resolution) };
    if (before !== offered.secrets) redact = undefined;
    retire(before);
  }

  return {
    offer,
    use(resolution) {
      offer(resolution);
      const before = inUse;
      inUse = offered.secrets;
      retire(before);
    },
    all,
    redact: (text) => (redact ??= redactor(all()))(text),
  };
}
