// The light part of a store across the network, whose keys are `path#key`. The rest is loaded when it is first read.
import type { Store } from '../contract/reference.js';
import type { Reading, Reason, SourceContext } from '../contract/source.js';
import { untyped } from '../contract/tree.js';
import { say } from '../remote/messages.js';
import type { Remote } from '../remote/remote.js';
import { remoteSource } from '../remote/remote-source.js';
import { nearest } from '../text/nearest.js';
import { soleValue } from './function.js';
import { membersOf } from './json-members.js';

/** Gives what follows the text of the secret at `path`. It throws a `RemoteError` for bad options. */
export type Open = (path: string, context: SourceContext) => Remote<string>['follow'];

interface Kind {
  readonly name: string;
  /** Its secrets are sets of keys, so none can be taken whole. */
  readonly needsKey: boolean;
  load(): Promise<Open>;
}

function readingOf(text: string, name: string): Reading {
  return {
    layers: [{ kind: 'remote', name, form: 'tree', tree: untyped(text), secret: true }],
    faults: [],
    lookups: [{ kind: 'remote', name, found: true }],
  };
}

/** A value that is not text is given as it was written, so that no number is rounded. */
function valueIn(json: string, key: string): string | Reason {
  const members = membersOf(json);
  if (!members) return { says: say('secret.not-json', { key }), hint: say('secret.not-json-hint', { key }) };
  const written = members.get(key);
  if (written === 'null') return { says: say('secret.null-key', { key }) };
  if (written !== undefined) return written.startsWith('"') ? (JSON.parse(written) as string) : written;
  const near = nearest(key, members.keys());
  return { says: say('secret.no-key', { key }), hint: near ? say('secret.near-key', { key: near }) : undefined };
}

export function remoteStore({ name, needsKey, load }: Kind): Store {
  let opening: Promise<Open> | undefined;
  return {
    kind: 'store',
    locate(reference) {
      const [, path = '', key] = /^([^#]*)(?:#(.*))?$/s.exec(reference)!;
      const source = remoteSource<string>(`${name} ${path}`, {}, async () => {
        const open = await (opening ??= load());
        return (name, context) => ({
          addresses: [],
          follow: open(path, context),
          readingOf: (text) => readingOf(text, name),
        });
      });
      function textIn(reading: Reading): string | Reason {
        const { text } = soleValue(reading);
        if (key !== undefined) return valueIn(text, key);
        return needsKey ? { says: say('secret.needs-key'), hint: say('secret.needs-key-hint', { path }) } : text;
      }
      return { id: path, source, textIn };
    },
  };
}
