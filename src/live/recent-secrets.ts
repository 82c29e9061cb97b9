// The secrets that a program may still speak of. A connection that fails often names the password that it had before.
import { notedTexts, ownTexts, secretsOf } from '../resolve/state/secret-texts.js';
import type { Slot } from '../resolve/state/slot.js';
import type { Resolution } from '../resolve/state/state.js';
import { redactor } from '../secrets/redact.js';
import { changedSlots, detached } from './changes.js';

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

/** The secrets in those parts of `one` that `other` does not share. What a reload has kept is not looked into. */
function unsharedSecrets(one: Resolution, other: Resolution): Set<string> {
  const noted = [...one.secrets].filter((secret) => !other.secrets.has(secret));
  const texts = notedTexts({ model: one.model, secrets: new Set(noted) });
  function visit(slot: Slot | undefined, twin: Slot | undefined): void {
    if (!slot) return;
    for (const text of ownTexts(one, slot)) texts.add(text);
    if (!slot.children) return;
    const keys = twin?.children ? changedSlots(twin.children, slot.children) : slot.children.keys();
    for (const key of keys) visit(slot.children.get(key), twin?.children?.get(key));
  }
  visit(one.root, other.root);
  return texts;
}

export function recentSecrets(first: Resolution): RecentSecrets {
  /** The latest that the program has been shown, and the one that it runs on. They differ after a refusal. */
  let [offered, inUse] = [first, first];
  /** Oldest first. */
  const retired = new Set<string>();
  let redact: ((text: string) => string) | undefined;
  const all = (): string[] => [...retired, ...secretsOf(inUse), ...(offered === inUse ? [] : secretsOf(offered))];

  function offer(next: Resolution): void {
    if (next === offered) return;
    const [gone, come] = [unsharedSecrets(offered, next), unsharedSecrets(next, offered)];
    for (const secret of come) {
      if (gone.delete(secret)) continue;
      retired.delete(secret);
      redact = undefined;
    }
    for (const secret of gone) retired.add(detached(secret));
    for (const oldest of retired) {
      if (retired.size <= KEPT) break;
      retired.delete(oldest);
    }
    offered = next;
  }

  return {
    offer,
    use(resolution) {
      offer(resolution);
      inUse = resolution;
    },
    all,
    redact: (text) => (redact ??= redactor(all()))(text),
  };
}
