// A watch whose snapshots are put to a use that can fail. `varve watch` and `varve exec --watch` share it.
import { spell } from '../../../sources/text/phrase.js';
import { ConfigError } from '../../index.js';
import { Refusal } from '../../live/accept.js';
import type { Live, LiveSnapshot, WatchOptions } from '../../live/index.js';
import { watch } from '../../live/watch.js';
import { say } from '../messages.js';
import type { Call } from './call.js';
import type { Target } from './target.js';

export interface Follower extends Pick<WatchOptions, 'poll' | 'settle'> {
  /** Is given each snapshot, the first too. One that it throws for is a rejection. */
  use(snapshot: LiveSnapshot): void;
  /** Default: shows it on stderr. */
  readonly rejected?: (error: ConfigError) => void;
}

/** It fails as `watch` does, or with what `use` throws for the first snapshot. Each warning is shown once. */
export async function follow(target: Target, call: Call, { poll, settle, use, rejected }: Follower): Promise<Live> {
  let warned = new Set<string>();
  function take(snapshot: LiveSnapshot): void {
    call.warn(snapshot.warnings.filter(({ message }) => !warned.has(message)));
    warned = new Set(snapshot.warnings.map(({ message }) => message));
    use(snapshot);
  }
  function accept(snapshot: LiveSnapshot): void {
    try {
      take(snapshot);
    } catch (error) {
      // What could not be written, as to a full disk, may well be a moment later.
      throw error instanceof ConfigError ? new Refusal(error, error.problems[0]?.code === 'unreadable') : error;
    }
  }

  const live = await watch(target.config, { ...target.inputs(), poll, settle, accept });
  try {
    take(live.current);
  } catch (error) {
    await live.close();
    throw error;
  }
  live.rejections$.subscribe((error) => {
    if (rejected) rejected(error);
    else call.fail(new ConfigError(error.problems, `${error.message}\n\n${spell(say('tool.values-stay'))}`));
  });
  return live;
}
