// References, as the resolver sees them: each key is looked up in the reading of a further source.
import { failedReading } from '../../sources/contract/provider.js';
import { storeOf } from '../../sources/references/function.js';
import { say } from '../messages/load.js';
import { isFatal } from '../report/codes.js';
import type { Request } from '../resolve/resolve.js';
import type { Referenced } from '../resolve/state/state.js';
import type { Ask, Plan } from './plan.js';

export function referencesOf({ inputs: { references }, context }: Plan, ask: Ask): Request['references'] {
  if (!references) return undefined;
  function dereference(scheme: string, key: string, folder = context.cwd): Referenced {
    const { id, source, textIn } = storeOf(scheme, references![scheme]!).locate(key, folder, context);
    const reading = ask(`${scheme}:${id}`, source);
    if (!reading) return { faults: [{ code: 'unreadable', says: say('reference.unread') }] };
    const { faults } = reading;
    if (faults.some((fault) => isFatal(fault))) return { faults };
    const text = textIn(reading);
    return typeof text === 'string' ? { text, faults } : { faults: [{ code: 'unreadable', ...text }] };
  }
  return {
    schemes: Object.keys(references).filter((scheme) => references[scheme] !== undefined),
    dereference(scheme, key, folder) {
      try {
        return dereference(scheme, key, folder);
      } catch (error) {
        return failedReading({ kind: 'remote', name: scheme }, error);
      }
    },
  };
}
