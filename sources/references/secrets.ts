// The secrets of one server as readings, for all the loads and watches that come to it. A path is asked for by one at
// a time, since each read of a dynamic secret makes new credentials.
import type { Reading, SourceContext } from '../contract/source.js';
import { untyped } from '../contract/tree.js';
import { readingOfFailure, RemoteError, remoteErrorOf } from '../remote/remote-error.js';
import { endless, waitFor, type Session } from '../remote/session.js';
import { rounds, type Timing } from './rounds.js';

export interface Secret {
  readonly text: string;
  /** For a secret that has a lease. It is the same function for as long as the lease is. */
  readonly hold?: Reading['hold'];
}

/** What a kind of store has to supply. */
export interface Protocol extends Timing {
  readonly name: string;
  /** The secret now. A load, unlike a watch, never says when it has done with it. */
  fetch(path: string, session: Session, isLoad: boolean): Promise<Secret>;
  /** What has gone wrong, though secrets can still be read. */
  trouble?(): RemoteError | undefined;
}

export interface Secrets {
  read(path: string): Promise<Reading>;
  /** Calls `emit` with the reading now, then with each new one, until the function that it gives is called. */
  follow(path: string, emit: (reading: Reading) => void): () => void;
}

/** Gives the secrets that a load or a watch comes to. */
export type Open = (context: SourceContext) => Secrets;

type Answer = Reading | RemoteError;

const originOf = (name: string, path: string) => ({ kind: 'remote', name: `${name} ${path}` }) as const;

/** `open`, with the `RemoteError` that it throws for bad options as the reading of every path. */
export const refusing =
  (name: string, open: Open): Open =>
  (context) => {
    try {
      return open(context);
    } catch (error) {
      if (!(error instanceof RemoteError)) throw error;
      const refusal = (path: string): Reading => readingOfFailure(error, originOf(name, path));
      return { read: async (path) => refusal(path), follow: (path, emit) => (emit(refusal(path)), () => undefined) };
    }
  };

export function secretsOf(protocol: Protocol): Secrets {
  const latest = new Map<string, { readonly text: string; readonly reading: Reading }>();
  const inFlight = new Map<string, { readonly answer: Promise<Answer>; readonly isLoad: boolean }>();
  const join = rounds<Reading>(protocol);

  const shown = (path: string, answer: Answer): Reading =>
    answer instanceof RemoteError ? readingOfFailure(answer, originOf(protocol.name, path)) : answer;

  /** A secret that has not changed gives the very same reading. */
  function readingOf(path: string, { text, hold }: Secret): Reading {
    const before = latest.get(path);
    if (before?.text === text && before.reading.hold === hold) return before.reading;
    const origin = originOf(protocol.name, path);
    const reading: Reading = {
      layers: [{ ...origin, form: 'tree', tree: untyped(text), secret: true }],
      faults: [],
      lookups: [{ ...origin, found: true }],
      hold,
    };
    latest.set(path, { text, reading });
    return reading;
  }

  /** Loads share an answer. A watch waits its turn, since a reload must see what was written just before it. */
  function ask(path: string, session: Session, isLoad: boolean): Promise<Answer> {
    const before = inFlight.get(path);
    if (before?.isLoad && isLoad) return before.answer;
    const answer: Promise<Answer> = Promise.resolve(before?.answer)
      .then(() => (session.signal.throwIfAborted(), protocol.fetch(path, session, isLoad)))
      .then((secret) => readingOf(path, secret), remoteErrorOf)
      .finally(() => inFlight.get(path)?.answer === answer && inFlight.delete(path));
    inFlight.set(path, { answer, isLoad });
    // The request before it may not keep the process alive.
    return before ? waitFor(answer, Infinity, session).then(() => answer, remoteErrorOf) : answer;
  }

  return {
    read: async (path) => shown(path, await ask(path, endless(true), true)),

    follow(path, emit) {
      let given: Reading | undefined;
      let release = latest.get(path)?.reading.hold?.();

      async function check(session: Session): Promise<Answer> {
        const answer = await ask(path, session, false);
        if (answer instanceof RemoteError || session.signal.aborted) return answer;
        const releaseBefore = release;
        release = answer.hold?.();
        void releaseBefore?.();
        // Trouble is told while there is still time to mend it, but holds back no new secret.
        return (answer === given && protocol.trouble?.()) || answer;
      }

      const leave = join(path, check, (answer) => {
        if (!(answer instanceof RemoteError)) given = answer;
        emit(shown(path, answer));
      });
      return () => (leave(), void release?.());
    },
  };
}
