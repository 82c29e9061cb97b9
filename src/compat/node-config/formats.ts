// How node-config reads each format.
import type { Fault, Origin, SourceContext, TreeLayer } from '../../../sources/contract/source.js';
import { unreadable, type Draft, type Place } from '../../../sources/file/read-bytes.js';
import { say } from '../../messages/compat.js';
import { forEachScalar } from '../../resolve/state/candidate.js';
import { jsYaml, properties, toml, yaml as coreYaml } from '../dialects.js';
import { isBare, originAt, readConfig, withKeys, type DataReader, type Reader } from '../read-config.js';
import { MODULE_READER } from './deferred.js';
import { parameter } from './parameters.js';

export const LIBRARY = 'node-config';

/** The package that read YAML. Which one node-config takes depends on what is installed. */
export type YamlPackage = 'yaml' | 'js-yaml';

/** It reads these, and varve does not. */
export const FOREIGN_FORMATS = ['hjson', 'coffee', 'iced', 'cson', 'xml'];

export function dataReader(format: string, yaml: YamlPackage | undefined): DataReader | undefined {
  if (['json', 'jsonc', 'json5'].includes(format)) return { format: 'json5' };
  if (format === 'yaml' || format === 'yml') return { format: 'yaml', dialect: yaml === 'js-yaml' ? jsYaml : coreYaml };
  if (format === 'toml') return { format, dialect: toml };
  return format === 'properties' ? { format, dialect: properties } : undefined;
}

export function foreignFormat(format: string, origin: Origin): Fault {
  const says = say('compat.unread-format', { library: LIBRARY, format });
  return { code: 'unreadable', says, hint: say('compat.unread-format-hint'), origin };
}

/** To the package `yaml`, this is a key like any other. */
const MERGE_KEY = /<<(?<=(?:^[ -]*|[{,] *)<<) *:/m;

/** Warns of each value on which the two YAML packages disagree. */
function doubtYaml(layer: TreeLayer, draft: Draft): void {
  const merge = MERGE_KEY.exec(layer.source!.text);
  if (merge) {
    const [says, hint] = [say('compat.maybe-merge'), say('compat.maybe-merge-hint')];
    draft.faults.push({ code: 'unusual-value', says, hint, origin: originAt(layer, merge.index) });
  }
  forEachScalar(layer.tree, (scalar) => {
    if (typeof scalar.value !== 'string' || typeof jsYaml(scalar).value === 'string') return;
    if (!isBare(scalar, layer.source!)) return;
    const [says, hint] = [say('compat.maybe-date'), say('compat.maybe-date-hint')];
    draft.faults.push({ code: 'unusual-value', says, hint, origin: originAt(layer, scalar.at) });
  });
}

/** Its properties files may have sections, references and `undefined`. */
const PROPERTIES_EXTRAS = /^(?![ \t]*[#!])(?:[ \t]*\[|.*\$\{|.*[=: ]undefined$)/m;

function refuseUnmatched(pattern: RegExp, layer: TreeLayer, draft: Draft): void {
  const extra = pattern.exec(layer.source!.text);
  const says = say('compat.unmatched', { library: LIBRARY });
  if (extra) draft.faults.push({ code: 'syntax', says, origin: originAt(layer, extra.index) });
}

/** The layer of one file, if it sets anything. */
export function readLayers(
  place: Place,
  yaml: YamlPackage | undefined,
  context: SourceContext,
  draft: Draft,
): TreeLayer[] {
  const extension = /\.(\w+)$/.exec(place.path)?.[1] ?? '';
  const isCode = ['js', 'cjs', 'mjs', 'ts'].includes(extension);
  const reader: Reader | undefined = isCode ? MODULE_READER : dataReader(extension, yaml);
  if (!reader) {
    const { says, hint } = foreignFormat(extension, place);
    draft.faults.push(unreadable({ ...place, hint }, says));
    return [];
  }
  const skipsLocked = parameter('CONFIG_SKIP_GITCRYPT', context) !== undefined;
  const layer = readConfig(place, { ...reader, skipsLocked }, context, draft);
  if (layer && reader.format === 'yaml' && !yaml) doubtYaml(layer, draft);
  if (layer && reader.format === 'yaml' && yaml === 'yaml') refuseUnmatched(MERGE_KEY, layer, draft);
  if (layer && reader.format === 'properties') refuseUnmatched(PROPERTIES_EXTRAS, layer, draft);
  return withKeys(layer, draft);
}
