import { failedReading } from '../../../sources/contract/provider.js';
import type { Reference } from '../../../sources/contract/reference.js';
import type { Reading, Source, SourceContext } from '../../../sources/contract/source.js';
import { storeOf } from '../../../sources/references/function.js';
import { say } from '../../messages/load.js';
import { isFatal } from '../../report/codes.js';
import type { Extension, Referenced } from '../state/state.js';

/** The input `references`. Each key is looked up in the reading of a further source, which `ask` gives if it has come. */
export function readReferences(
  references: Readonly<Record<string, Reference>>,
  context: SourceContext,
  ask: (id: string, source: Source) => Reading | undefined,
): Extension {
  const schemes = Object.keys(references).filter((scheme) => references[scheme] !== undefined);

  function lookUp(scheme: string, key: string, folder = context.cwd): Referenced {
    const { id, source, textIn } = storeOf(scheme, references[scheme]!).locate(key, folder, context);
    const reading = ask(`${scheme}:${id}`, source);
    if (!reading) return { faults: [{ code: 'unreadable', says: say('reference.unread') }] };
    const { faults, isOutage } = reading;
    if (faults.some((fault) => isFatal(fault))) return { faults, isOutage };
    const text = textIn(reading);
    return typeof text === 'string' ? { text, faults } : { faults: [{ code: 'unreadable', ...text }] };
  }

  return {
    lookups: (usual, _, { candidate }) => ({
      ...usual,
      schemes,
      reference(scheme, key) {
        try {
          return lookUp(scheme, key, candidate.layer.folder);
        } catch (error) {
          return { faults: failedReading({ kind: 'remote', name: scheme }, error).faults };
        }
      },
    }),
  };
}
