// The resources of a watch, as data that is fit to serve.
import type { Problem } from '../../sources/contract/source.js';
import type { Live } from '../live/live.js';
import { discloser } from './disclose.js';

/** One thing that is open. Times are in ISO 8601. */
interface Opened {
  readonly since: string;
  readonly users: number;
}

export interface ResourceView extends Opened {
  /** No two have the same. */
  readonly name: string;
  readonly draining: readonly Opened[];
  readonly failures: number;
  readonly lastFailure?: { readonly time: string; readonly problem: Problem };
}

const timeOf = (time: number): string => new Date(time).toISOString();

/** The file that a failure names may be gone, so nothing is known of its line. */
const { problem: lessColumn } = discloser(() => false, []);

export const resourcesOf = (live: Live): ResourceView[] =>
  live.resources().map(({ name, since, users, draining, failures, lastFailure }, index, all) => {
    const namesakes = all.slice(0, index).filter((other) => other.name === name).length;
    return {
      name: namesakes > 0 ? `${name} (${namesakes + 1})` : name,
      since: timeOf(since),
      users,
      draining: draining.map((old) => ({ since: timeOf(old.since), users: old.users })),
      failures,
      lastFailure: lastFailure && { time: timeOf(lastFailure.time), problem: lessColumn(lastFailure.problem) },
    };
  });
