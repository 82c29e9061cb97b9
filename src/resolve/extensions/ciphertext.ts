import type { Scalar } from '../../../sources/contract/tree.js';
import { cipherOf } from '../../../sources/references/ciphertext.js';
import { FAILED } from '../../expand/evaluate.js';
import { say } from '../../messages/load.js';
import { reportText } from '../merge/expand-candidate.js';
import type { Candidate } from '../state/candidate.js';
import type { Extension } from '../state/state.js';

/** The tool that encrypted a scalar, unless it was decrypted, or the program or its user handed it in as it is. */
export function cipherIn({ node, layer }: Candidate): string | undefined {
  const tool = cipherOf((node as Scalar).text);
  return tool && !(node as Scalar).secret && layer.kind !== 'flag' && layer.kind !== 'override' ? tool : undefined;
}

/** Ciphertext is never a value. */
export const refuseCiphertext: Extension = {
  admit(state, candidate, owner) {
    const tool = cipherIn(candidate);
    if (!tool) return undefined;
    const { undecrypted } = candidate.node as Scalar;
    const says = say(undecrypted ? 'value.undecrypted' : 'value.encrypted', { tool, cause: undecrypted?.says ?? '' });
    // dotenvx values are decrypted as variables, and not as the keys of a config file.
    const isMisplaced = tool === 'dotenvx' && candidate.layer.form === 'tree';
    const hint = undecrypted ? undecrypted.hint : say(isMisplaced ? 'value.dotenvx-hint' : 'value.encrypted-hint');
    reportText(state, candidate, owner, { code: 'unreadable', says, hint });
    return FAILED;
  },
};
