import type { Store } from '../contract/reference.js';
import { onDisk } from '../file/on-disk.js';
import { absolutePath, placeAt } from '../file/places.js';
import { readSecret } from '../file/secrets.js';
import { soleText } from './function.js';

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
      return { id: place.path, source, textIn: soleText };
    },
  };
}
