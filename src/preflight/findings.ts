// What the runs found, with each thing told once.
import type { Fault, Problem } from '../../sources/contract/source.js';
import { isFatal } from '../report/codes.js';
import { problemOf } from '../report/problems.js';
import type { Preflight } from './preflight.js';
import type { Need, Run } from './runs.js';

/** The runs that something concerns. The empty text is no profile, or no command. */
export interface Reach {
  readonly profiles: readonly string[];
  readonly containers: readonly string[];
  readonly commands: readonly string[];
}

export type Finding = Problem & Reach;

/** One cell of the table of profiles by commands. */
export interface Cell extends Pick<Run, 'profile' | 'container' | 'command' | 'skipped'> {
  readonly problems: number;
  readonly needs: readonly string[];
}

/** What `check --json` prints. */
export interface Findings {
  readonly ok: boolean;
  readonly problems: readonly Finding[];
  readonly warnings: readonly Finding[];
  readonly needs: readonly (Need & Reach)[];
  /** How many checks needed a value that is unknown, over all runs. */
  readonly skipped: number;
  readonly runs: readonly Cell[];
}

type Where = Pick<Run, 'profile' | 'container' | 'command'>;

export const distinct = <Item>(items: readonly (Item | undefined)[]): Item[] =>
  [...new Set(items)].filter((item) => item !== undefined);

export const reachOf = (runs: readonly Where[]): Reach => ({
  profiles: distinct(runs.map(({ profile }) => profile)),
  containers: distinct(runs.map(({ container }) => container)),
  commands: distinct(runs.map(({ command }) => command)),
});

/** Each item that `itemsOf` gives, once for each key, with what `describe` says of the runs that gave it. */
export function gathered<Each, Item extends object, Said>(
  runs: readonly Each[],
  describe: (runs: readonly Each[]) => Said,
  itemsOf: (run: Each) => readonly Item[],
  keyOf: (item: Item) => string,
): (Item & Said)[] {
  const found = new Map<string, { item: Item; runs: Each[] }>();
  for (const run of runs) {
    for (const item of itemsOf(run)) {
      const key = keyOf(item);
      if (!found.has(key)) found.set(key, { item, runs: [] });
      found.get(key)!.runs.push(run);
    }
  }
  return [...found.values()].map((entry) => ({ ...entry.item, ...describe(entry.runs) }));
}

/** The line of a problem, which is for a terminal and not for JSON. */
export const excerpts = new WeakMap<object, Fault['excerpt']>();

export function findingsOf({ runs, faults }: Preflight): Findings {
  function told(level: 'problems' | 'warnings'): Finding[] {
    const ofFiles = faults.filter((fault) => isFatal(fault) === (level === 'problems'));
    const ofRuns = gathered(
      runs,
      reachOf,
      (run) => run[level].map((fault) => ({ ...problemOf(fault, run.outcome.plan.catalog), fault })),
      ({ code, message }) => `${code} ${message}`,
    );
    const findings = ofRuns.map(({ fault, ...finding }) => (excerpts.set(finding, fault.excerpt), finding));
    return [...ofFiles.map((fault) => ({ ...problemOf(fault), ...reachOf([]) })), ...findings];
  }
  const problems = told('problems');
  return {
    ok: problems.length === 0,
    problems,
    warnings: told('warnings'),
    needs: gathered(
      runs,
      reachOf,
      (run) => run.needs,
      ({ variable, path }) => `${variable} ${path}`,
    ),
    skipped: runs.reduce((sum, { skipped }) => sum + skipped, 0),
    runs: runs.map(({ profile, container, command, problems: own, needs, skipped }) => ({
      profile,
      container,
      command,
      problems: own.length,
      needs: distinct(needs.map(({ variable }) => variable)),
      skipped,
    })),
  };
}
