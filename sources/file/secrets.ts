// Mounted secrets: a file's whole content is one value.
import { builtin } from '../contract/host.js';
import type { Source, SourceContext } from '../contract/source.js';
import { nestedAt, untyped, type Scalar } from '../contract/tree.js';
import { decodeText } from '../formats/decode.js';
import { isSopsText } from '../references/ciphertext.js';
import { sops } from '../references/late.js';
import { say } from '../text/messages.js';
import { sopsKeys } from './late.js';
import { isFolder, listFolder } from './list-folder.js';
import { onDisk } from './on-disk.js';
import { namedPlace } from './places.js';
import { readBytes, type Draft, type Place } from './read-bytes.js';

/** The text of a file, less one final newline. */
export function readSecret(place: Place, context: SourceContext, draft: Draft): Scalar | undefined {
  const bytes = readBytes(place, context, draft);
  if (!bytes) return undefined;
  const origin = { kind: place.kind, name: place.name };
  const { text, faults } = decodeText(bytes, { origin, limits: context.limits });
  const refusal = faults.find(({ code }) => code !== 'encoding');
  if (refusal && place.optional) {
    // A folder of secrets may also hold a key store that no option wants. A file that git holds back is named as such.
    const cause = refusal.says.id.startsWith('format.git-') ? refusal : { says: say('file.not-text'), origin };
    draft.faults.push({ ...cause, code: 'skipped-file' });
  } else draft.faults.push(...faults);
  if (refusal) return undefined;
  if (!context.decrypt || !isSopsText(text)) return untyped(text.replace(/\r?\n$/, ''));
  sopsKeys.noteSopsKeys(context, draft);
  return sops.openValue(text, place, context);
}

function readFolder(folder: Place, above: readonly string[], context: SourceContext, draft: Draft): void {
  const keysOf = (fileName: string): string[] => [...above, ...fileName.split(/\.|__/)];
  const isDeclared = (fileName: string): boolean => context.isOption?.(keysOf(fileName).join('.')) === true;
  for (const place of listFolder(folder, context, draft, isDeclared)) {
    const fileName = builtin('path').basename(place.path);
    const keys = keysOf(fileName);
    if (isFolder(place.path, context.fs)) {
      readFolder(place, keys, context, draft);
      continue;
    }
    const value = readSecret(place, context, draft);
    if (!value) continue;
    const layer = { kind: 'file', name: place.name, secret: true, literal: true } as const;
    // As one dotted key, the name reaches into a list without replacing it, and a map's key keeps its dots.
    draft.layers.push(
      context.names.isDeclared(fileName)
        ? { ...layer, form: 'variables', variables: [{ name: fileName, value }] }
        : { ...layer, form: 'tree', tree: nestedAt(context.names.open ? keys : [keys.join('.')], value) },
    );
  }
}

/**
 * A folder with one file for each key, as Docker, Kubernetes and systemd mount secrets. A file is named as the key
 * (`database.url`, `database_url`, `database/url`) or as its variable. The values are secret and never expanded.
 */
export function secrets(folder: string, options: { readonly optional?: boolean } = {}): Source {
  return onDisk('file', folder, (context, draft) =>
    readFolder({ ...namedPlace(folder, 'file', context), optional: options.optional }, [], context, draft),
  );
}
