// When a token or a lease is renewed, and when it is replaced. The rule is the same for both.
import { hasStatus, type Grant } from './api.js';

/** Times are those of `Date.now()`, which also counts while the machine sleeps. */
export interface Term {
  /** The longest time that it was given for. */
  readonly length: number;
  /** When a third of that is left. */
  readonly dueAt: number;
  readonly endsAt: number;
  readonly isRenewable: boolean;
}

export const ENDLESS: Term = { length: Infinity, dueAt: Infinity, endsAt: Infinity, isRenewable: false };

/** It counts from `askedAt`, so a slow answer errs on the safe side. A renewal for less than `before` is the last. */
export function termOf({ lease_duration = 0, renewable }: Grant, askedAt: number, before?: Term): Term {
  if (lease_duration <= 0 && !before) return ENDLESS;
  const given = lease_duration * 1000;
  const length = Math.max(given, before?.length ?? 0);
  const endsAt = askedAt + given;
  return { length, endsAt, dueAt: endsAt - length / 3, isRenewable: renewable === true && given === length };
}

export const isDue = ({ dueAt }: Term): boolean => Date.now() >= dueAt;

/** The term after a renewal, or nothing if the time has come for a replacement. It rejects if Vault gives no answer. */
export async function renewed(term: Term, renew: () => Promise<Grant | null | undefined>): Promise<Term | undefined> {
  const askedAt = Date.now();
  if (!term.isRenewable || askedAt >= term.endsAt) return undefined;
  try {
    const next = termOf((await renew()) ?? {}, askedAt, term);
    return isDue(next) ? undefined : next;
  } catch (error) {
    // 500 is what an engine gives when it cannot extend this one secret.
    if (hasStatus(error, 400, 403, 404, 500)) return undefined;
    throw error;
  }
}
