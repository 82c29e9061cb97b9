// Calls a command's handler between the hooks of the commands above.
import { isPlainObject } from '../../../sources/contract/tree.js';
import type { Snapshot } from '../../load/snapshot.js';
import type { CommandModel } from '../../schema/model.js';
import type { Context } from '../handlers.js';
import type { Routes, Steps } from './routes.js';

interface Call {
  readonly snapshot: Snapshot;
  /** The context, with what the hooks have provided so far. */
  contextWith(provided: object): Context;
  /** Once this gives an error, the handler counts as having thrown it. */
  readonly cutShort?: Promise<unknown>;
}

/** Runs the hooks from the root down, the handler, and the hooks back up. It gives what they threw, in order. */
export async function dispatch(routes: Routes, command: CommandModel, call: Call): Promise<unknown[]> {
  const { snapshot, contextWith, cutShort } = call;
  const thrown: unknown[] = [];
  const entered: [Steps | undefined, object][] = [];
  let provided = {};
  try {
    for (const { path } of command.lineage) {
      const steps = routes.get(path);
      const returned = await steps?.before?.(snapshot, contextWith(provided));
      if (isPlainObject(returned)) provided = { ...provided, ...returned };
      entered.unshift([steps, provided]);
    }
    const running = routes.get(command.path)!.run!(snapshot, contextWith(provided));
    await (cutShort ? Promise.race([running, cutShort.then((error) => Promise.reject(error))]) : running);
  } catch (error) {
    thrown.push(error);
  }
  for (const [steps, own] of entered) {
    try {
      await steps?.after?.(snapshot, contextWith(own), thrown[0]);
    } catch (error) {
      thrown.push(error);
    }
  }
  return thrown;
}
