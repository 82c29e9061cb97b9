// The resources of one watch. A change opens all that it concerns, and then all switch, or none does.
import {
  checkOptions,
  checkValue,
  either,
  FUNCTION,
  MILLISECONDS,
  must,
  oneOf,
  TEXT,
} from '../../sources/contract/requirements.js';
import { keysOf, pathText } from '../report/path.js';
import type { ConfigError } from '../report/problems.js';
import { joined, type Rejection } from './errors.js';
import type { Resource, ResourceOptions, ResourceState } from './live.js';
import { manage, type Managed, type Owner } from './resource.js';
import type { Accepted } from './revise.js';
import { checkSelector, type Selector } from './selection.js';

const OPTIONS = {
  open: { ...FUNCTION, required: true },
  close: FUNCTION,
  timeout: MILLISECONDS,
  drain: either(oneOf(0), MILLISECONDS),
  name: TEXT,
};

export interface Resources {
  add(selector: Selector, options: ResourceOptions): Promise<Resource<unknown>>;
  /**
   * Opens those whose values differ in `next`. If all open, they switch and `commit` is called, in one tick. If
   * `interruption` comes first, nothing switches and nothing has failed.
   */
  switchTo(next: Accepted, commit: () => void, interruption?: Promise<void>): Promise<Rejection | undefined>;
  isEmpty(): boolean;
  states(): ResourceState[];
  /** Closes them one after the other, the last first, so that each can still use those before it. */
  close(): Promise<void>;
}

export function openResources(owner: Owner): Resources {
  /** In the order in which they were added. */
  const all = new Set<Managed>();
  let unnamed = 0;
  let isClosed = false;
  const lastFirst = (): Managed[] => [...all].reverse();
  const discardAll = (): void => lastFirst().forEach((one) => one.discard());

  async function add(selector: Selector, options: ResourceOptions): Promise<Resource<unknown>> {
    checkSelector(selector, owner.inUse().outcome.plan.model);
    checkValue(
      'The options of a resource',
      options,
      must('an object with `open`', (given) => Object(given) === given),
    );
    checkOptions(options, OPTIONS, { caller: 'resource' });
    if (isClosed) throw new Error('The watch has been closed, and can open no resource');
    const path = typeof selector === 'function' ? undefined : pathText(keysOf(selector));
    const name = options.name ?? path ?? `resource ${(unnamed += 1)}`;
    const managed = manage({ name, path, selector, options }, owner, () => all.delete(managed));
    all.add(managed);
    return managed.start();
  }

  async function switchTo(
    next: Accepted,
    commit: () => void,
    interruption?: Promise<void>,
  ): Promise<Rejection | undefined> {
    let stage = 'opening' as 'opening' | 'interrupted' | 'over';
    void interruption?.then(() => {
      if (stage !== 'opening') return;
      stage = 'interrupted';
      discardAll();
    });
    const asked = new Set<Managed>();
    let error: ConfigError | undefined;
    const goesOn = (): boolean => !error && !isClosed && stage === 'opening';
    async function prepare(one: Managed): Promise<ConfigError | undefined> {
      const failure = await one.prepare(next);
      // The change is lost, so an `open` that hangs need not be waited for.
      if (failure) discardAll();
      return failure;
    }
    // One may be added while others open, and it must not stay on the values before.
    for (let fresh; goesOn() && (fresh = [...all].filter((one) => !asked.has(one))).length > 0;) {
      fresh.forEach((one) => asked.add(one));
      error = joined(...(await Promise.all(fresh.map(prepare))));
    }
    const succeeded = goesOn();
    stage = 'over';
    if (succeeded) {
      lastFirst().forEach((one) => one.swap());
      commit();
    } else discardAll();
    return error && { error, mayPass: true };
  }

  return {
    add,
    switchTo,
    isEmpty: () => all.size === 0,
    states: () => [...all].flatMap((one) => one.state() ?? []),
    async close() {
      isClosed = true;
      discardAll();
      for (const one of lastFirst()) await one.close();
    },
  };
}
