// The light part of a store across the network, whose keys are `path#key`. The rest is loaded when it is first read.
import { rxjs } from '../contract/late.js';
import { provide } from '../contract/provider.js';
import type { Store } from '../contract/reference.js';
import type { Reading, Reason, Source } from '../contract/source.js';
import { say } from '../remote/messages.js';
import { nearest } from '../text/nearest.js';
import { soleValue } from './function.js';
import { membersOf, textOfMember } from './json-members.js';
import type { Open } from './secrets.js';

interface Kind {
  readonly name: string;
  /** Its secrets are sets of keys, so none can be taken whole. */
  readonly needsKey: boolean;
  load(): Promise<Open>;
}

/** A secret is parsed once, however many of its keys are used. */
const parsed = new WeakMap<object, ReturnType<typeof membersOf>>();

function valueIn(reading: Reading, key: string): string | Reason {
  const secret = soleValue(reading);
  if (!parsed.has(secret)) parsed.set(secret, membersOf(secret.text));
  const members = parsed.get(secret);
  if (!members) return { says: say('secret.not-json', { key }), hint: say('secret.not-json-hint', { key }) };
  const written = members.get(key);
  if (written === 'null') return { says: say('secret.null-key', { key }) };
  if (written !== undefined) return textOfMember(written);
  const near = nearest(key, members.keys());
  return { says: say('secret.no-key', { key }), hint: near ? say('secret.near-key', { key: near }) : undefined };
}

export function remoteStore({ name, needsKey, load }: Kind): Store {
  let open: Open | undefined;
  let loading: Promise<Open> | undefined;
  const loaded = (): Promise<Open> => (loading ??= load().then((one) => (open = one)));

  function sourceOf(path: string): Source {
    return provide({
      kind: 'remote',
      name: `${name} ${path}`,
      async: true,
      read: async (context) => (await loaded())(context).read(path),
      observe: (context) =>
        new rxjs.Observable<Reading>((subscriber) => {
          function follow(ready: Open): void {
            if (!subscriber.closed) subscriber.add(ready(context).follow(path, (one) => subscriber.next(one)));
          }
          // At once where it can, so that a reload does not let go of a lease between two subscriptions.
          if (open) return follow(open);
          loaded()
            .then(follow)
            .catch((error: unknown) => subscriber.error(error));
        }),
    });
  }

  return {
    kind: 'store',
    locate(reference) {
      const [, path = '', key] = /^([^#]*)(?:#(.*))?$/s.exec(reference)!;
      function textIn(reading: Reading): string | Reason {
        if (key !== undefined) return valueIn(reading, key);
        if (!needsKey) return soleValue(reading).text;
        return { says: say('secret.needs-key'), hint: say('secret.needs-key-hint', { path }) };
      }
      return { id: path, source: sourceOf(path), textIn };
    },
  };
}
