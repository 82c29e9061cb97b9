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
export const ENDED: Term = { length: 0, dueAt: 0, endsAt: 0, isRenewable: false };

/** The least wait between two requests about one thing, in milliseconds. */
export const SOON = 100;

/** It counts from `askedAt`, so a slow answer errs on the safe side. A renewal for less than `before` is the last. */
export function termOf({ lease_duration = 0, renewable, age = 0 }: Grant, askedAt: number, before?: Term): Term {
  if (lease_duration <= 0 && !before) return ENDLESS;
  const given = lease_duration * 1000;
  const length = Math.max(given, before?.length ?? 0);
  const endsAt = askedAt - age * 1000 + given;
  return { length, endsAt, dueAt: endsAt - length / 3, isRenewable: renewable === true && given === length };
}

export const isDue = ({ dueAt }: Term): boolean => Date.now() >= dueAt;

/** For what could be neither renewed nor replaced: it is tried again after a quarter of the time that is left. */
export const putOff = (term: Term): Term => ({
  ...term,
  dueAt: Date.now() + Math.max((term.endsAt - Date.now()) / 4, SOON),
});

/**
 * For what a caching proxy gave again when it was due. The proxy renews it, and drops it with a tenth of its length
 * left at least, so it is asked twice as often as that.
 */
export const leftToProxy = (term: Term): Term =>
  isDue(term) ? { ...term, isRenewable: false, dueAt: Date.now() + Math.max(term.length / 20, SOON) } : term;

/** The term after a renewal, or nothing if there is none. It may be due already. It rejects if Vault gives no answer. */
export async function renewed(term: Term, renew: () => Promise<Grant>): Promise<Term | undefined> {
  const askedAt = Date.now();
  if (!term.isRenewable || askedAt >= term.endsAt) return undefined;
  try {
    return termOf(await renew(), askedAt, term);
  } catch (error) {
    // 500 is what an engine gives when it cannot extend this one secret.
    if (hasStatus(error, 400, 403, 404, 500)) return undefined;
    throw error;
  }
}
