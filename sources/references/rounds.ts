// When the paths of one server are checked under `watch`. They are checked together and their answers are told in one
// tick, so that an outage, and its end, is one change however many paths there are.
import { RemoteError } from '../remote/remote-error.js';
import { after, roughly, scattered, type Session } from '../remote/session.js';

export interface Timing {
  /** Milliseconds between checks. */
  readonly interval: number;
  /** The milliseconds until a path needs a check of its own, such as for a lease. */
  waitOf?(path: string, hasFailed: boolean): number;
}

interface Member<Content> {
  readonly path: string;
  readonly session: Session;
  check(session: Session): Promise<Content | RemoteError>;
  tell(answer: Content | RemoteError): void;
  told?: Content | RemoteError;
  /** Infinite from when it is asked until it is told. */
  dueAt: number;
}

/** It tells the first answer and each that differs from the one before, until the function that it gives is called. */
type Join<Content> = (path: string, check: Member<Content>['check'], tell: Member<Content>['tell']) => () => void;

/** After this many milliseconds with no further answer, those that have come do not wait for the rest. */
const PATIENCE = 500;

const failureIn = (answer: unknown): RemoteError | undefined => (answer instanceof RemoteError ? answer : undefined);
const isSame = (a: unknown, b: unknown): boolean =>
  a === b || (a instanceof RemoteError && a.message === failureIn(b)?.message);

export function rounds<Content>({ interval, waitOf }: Timing): Join<Content> {
  const members = new Set<Member<Content>>();
  const asked = new Set<Member<Content>>();
  const answers = new Map<Member<Content>, Content | RemoteError>();
  /** The times that members share: of the next check, and of the next try in an outage. */
  const next = { check: 0, retry: 0 };
  /** The wait for the rest keeps the process alive if a first answer is among those that wait. */
  const patience = { holdsProcess: false };
  let outages = 0;
  let isSecondLook = false;
  let stopWaiting: (() => void) | undefined;
  let stopTimer: (() => void) | undefined;

  function ask(member: Member<Content>): void {
    member.dueAt = Infinity;
    answers.delete(member);
    asked.add(member);
    void member.check(member.session).then((answer) => {
      if (!asked.delete(member)) return;
      answers.set(member, answer);
      patience.holdsProcess ||= member.session.holdsProcess;
      waitForRest();
    });
  }

  function waitForRest(): void {
    stopWaiting?.();
    if (asked.size > 0) stopWaiting = after(PATIENCE, patience, endRound);
    else endRound();
  }

  /** A failure that began during the round has not met every path, or not in the same way. */
  function isUneven(): boolean {
    const [, failure] = [...answers].find(([{ told }, one]) => told && failureIn(one) && !isSame(one, told)) ?? [];
    return !!failure && [...members].some((member) => !isSame(failure, answers.get(member) ?? member.told));
  }

  function endRound(): void {
    isSecondLook = !isSecondLook && isUneven();
    if (isSecondLook) return members.forEach((member) => asked.has(member) || ask(member));
    const news = [...answers].filter(([{ told }, answer]) => !isSame(answer, told));
    for (const [member, answer] of answers) {
      member.told = answer;
      member.session.holdsProcess = false;
    }
    schedule([...answers.keys()]);
    answers.clear();
    patience.holdsProcess = false;
    for (const [member, answer] of news) if (members.has(member)) member.tell(answer);
  }

  function schedule(answered: readonly Member<Content>[]): void {
    const now = performance.now();
    if (next.check <= now) next.check = now + roughly(interval);
    if (![...members].some(({ told }) => failureIn(told)?.details.isOutage)) outages = next.retry = 0;
    else if (next.retry <= now) next.retry = now + scattered(++outages);
    for (const member of answered) {
      const failure = failureIn(member.told);
      const { isOutage, retryAfter = 0 } = failure?.details ?? {};
      const own = now + (waitOf?.(member.path, failure !== undefined) ?? Infinity);
      member.dueAt = Math.max(Math.min(own, next.check, isOutage ? next.retry : Infinity), now + retryAfter);
    }
    setTimer(now);
  }

  function setTimer(now: number): void {
    const time = [...members].reduce((first, { dueAt }) => Math.min(first, dueAt), Infinity);
    stopTimer?.();
    if (time < Infinity) stopTimer = after(Math.max(time - now, 0), { holdsProcess: false }, () => startRound(time));
  }

  function startRound(time: number): void {
    // A timer may fire a moment early.
    if (next.check <= time) next.check = 0;
    if (next.retry <= time) next.retry = 0;
    const now = Math.max(time, performance.now());
    members.forEach((member) => member.dueAt <= now && ask(member));
    setTimer(performance.now());
  }

  return (path, check, tell) => {
    const lifetime = new AbortController();
    const member = { path, check, tell, session: { signal: lifetime.signal, holdsProcess: true }, dueAt: Infinity };
    members.add(member);
    ask(member);
    return () => {
      lifetime.abort();
      members.delete(member);
      answers.delete(member);
      const wasLast = asked.delete(member) && asked.size === 0;
      if (wasLast) queueMicrotask(waitForRest);
      if (members.size === 0) stopTimer?.();
    };
  };
}
