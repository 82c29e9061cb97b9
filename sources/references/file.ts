import type { Store } from '../contract/reference.js';
import type { TreeLayer } from '../contract/source.js';
import type { Scalar } from '../contract/tree.js';
import { onDisk } from '../file/on-disk.js';
import { absolutePath, placeAt } from '../file/places.js';
import { readSecret } from '../file/secrets.js';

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
      return { id: place.path, source, textIn: ({ layers }) => ((layers[0] as TreeLayer).tree as Scalar).text };
    },
  };
}
