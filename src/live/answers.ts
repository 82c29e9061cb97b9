// All the sources of a watch, and their latest answers: the plan's own, and the further ones that resolving asks for.
// A reload starts a round, in which each is asked again, and until it answers its last reading is too old to use.
import type { Source, SourceContext } from '../../sources/contract/source.js';
import { hasRealTimers } from '../../sources/watch/timers.js';
import type { Readings } from '../load/further.js';
import { follow, type Followed } from './followed.js';

/** How long a reload waits for its slowest source, in milliseconds, before the others go ahead without it. */
const PATIENCE = 1000;

export interface Answers {
  /** The latest readings, or nothing while a source is worth waiting for. */
  readings(): Readings | undefined;
  /**
   * Follows these further sources, and gives whether the last `readings` held the latest answer of each. `isExpected`
   * makes an outage of one that stays silent.
   */
  want(sources: ReadonlyMap<string, Source>, isExpected: boolean): boolean;
  /** The latest round that every source has answered. */
  round(): number;
  /** Starts a round, and gives its number. */
  askAll(): number;
  /** Stops following the further sources that are neither wanted nor among `inUse`. */
  keepOnly(inUse: Readings): void;
  stop(): void;
}

/** `onNews` is called when `readings` may have something new to give. */
export function followAll(sources: readonly Source[], context: SourceContext, onNews: () => void): Answers {
  const own = sources.map((source) => follow(source, context, hearOwn));
  const further = new Map<string, Followed>();
  let wanted = new Map<string, Followed>();
  /** A reading has changed since `wanted` was worked out, so a source that is still silent may be wanted no more. */
  let isOutdated = true;
  let round = 0;
  /** It runs for as long as the answers of this round are waited for. */
  let patience: NodeJS.Timeout | undefined;
  let gathering: NodeJS.Immediate | undefined;

  const needed = (): Followed[] => [...own, ...wanted.values()];
  const isSilent = ({ answer }: Followed): boolean => !answer;
  const isBehind = ({ answer }: Followed): boolean => answer !== undefined && answer.round < round;
  const isAwaited = (followed: Followed): boolean => patience !== undefined && isBehind(followed);
  const isUsable = (followed: Followed): boolean => !isSilent(followed) && !isAwaited(followed);

  function hearOwn(isChange: boolean): void {
    isOutdated ||= isChange;
    onNews();
  }

  /** Hundreds of references may answer in one pass of the event loop, each from a timer or socket of its own. */
  function hearFurther(isChange: boolean): void {
    isOutdated ||= isChange;
    if (!hasRealTimers()) return onNews();
    gathering ??= setImmediate(() => {
      gathering = undefined;
      onNews();
    });
  }

  function followFurther(id: string, source: Source): Followed {
    const followed = further.get(id) ?? follow(source, context, (isChange) => wanted.has(id) && hearFurther(isChange));
    further.set(id, followed);
    return followed;
  }

  function losePatience(): void {
    patience = undefined;
    if (needed().some(isBehind)) onNews();
  }

  own.forEach((followed) => followed.ask(round));
  return {
    readings() {
      const all = needed();
      if (all.some(isAwaited) || (isOutdated ? own : all).some(isSilent)) return undefined;
      // What has been heard so far is in these readings, and is no news afterwards.
      if (gathering) clearImmediate(gathering);
      gathering = undefined;
      const answered = [...further].filter(([, followed]) => isUsable(followed));
      return {
        own: own.map(({ answer }) => answer!.reading),
        further: new Map(answered.map(([id, { answer }]) => [id, answer!.reading])),
      };
    },
    want(sources, isExpected) {
      wanted = new Map(Array.from(sources, ([id, source]) => [id, followFurther(id, source)]));
      isOutdated = false;
      const wereThere = [...wanted.values()].every(isUsable);
      wanted.forEach((followed) => followed.ask(round));
      if (isExpected) wanted.forEach((followed) => followed.expect());
      return wereThere && !isOutdated;
    },
    round: () => needed().reduce((least, { answer }) => Math.min(least, answer?.round ?? least), round),
    askAll() {
      round += 1;
      clearTimeout(patience);
      needed().forEach((followed) => followed.ask(round));
      patience = [...own, ...further.values()].some(isBehind) ? setTimeout(losePatience, PATIENCE) : undefined;
      patience?.unref?.();
      onNews();
      return round;
    },
    keepOnly(inUse) {
      for (const [id, followed] of further) {
        if (wanted.has(id) || inUse.further.has(id)) continue;
        followed.stop();
        further.delete(id);
      }
    },
    stop() {
      clearTimeout(patience);
      if (gathering) clearImmediate(gathering);
      [...own, ...further.values()].forEach((followed) => followed.stop());
    },
  };
}
