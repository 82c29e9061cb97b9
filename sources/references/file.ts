import type { Store } from '../contract/reference.js';
import type { Reading, Reason } from '../contract/source.js';
import { onDisk } from '../file/on-disk.js';
import { absolutePath, placeAt } from '../file/places.js';
import { readSecret } from '../file/secrets.js';
import { say } from '../text/messages.js';
import { isSopsText } from './ciphertext.js';
import { soleValue } from './function.js';

function textIn(reading: Reading): string | Reason {
  const { text, undecrypted = { says: say('decrypt.off') } } = soleValue(reading);
  return isSopsText(text) ? { ...undecrypted, says: say('decrypt.whole-file', { cause: undecrypted.says }) } : text;
}

/** Reads `${file:path}`: the file's text, less one final newline. The path counts from the file that names it. */
export function fromFile(): Store {
  return {
    kind: 'store',
    locate(key, folder, context) {
      const place = placeAt(absolutePath(key, folder, context), 'file', context);
      const source = onDisk('file', place.name, (current, draft) => {
        const tree = readSecret(place, current, draft);
        if (tree) draft.layers.push({ form: 'tree', kind: 'file', name: place.name, tree, secret: true });
      });
      return { id: place.path, source, textIn };
    },
  };
}
