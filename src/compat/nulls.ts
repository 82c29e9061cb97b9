import type { SourceContext } from '../../sources/contract/source.js';
import type { Draft } from '../../sources/file/read-bytes.js';
import { say } from '../messages/compat.js';
import { pathText } from '../report/path.js';
import { isNull } from '../resolve/state/candidate.js';
import { originAt } from './read-config.js';
import { treeAt } from './trees.js';
import { commandsOf } from './variables.js';

/** In varve a null brings a default back, where other libraries keep it. That would turn on what a file turned off. */
export function refuseLostNulls(library: string, context: SourceContext, draft: Draft): void {
  const layers = draft.layers.filter((layer) => layer.form === 'tree');
  for (const { path, type, settings } of commandsOf(context)[0]!.options) {
    if (settings.default === undefined || settings.nullable || type.name === 'any') continue;
    const layer = layers.findLast(({ tree }) => treeAt(tree, path));
    const node = treeAt(layer?.tree, path);
    if (!layer || !node || !isNull(node)) continue;
    const [says, hint] = [say('compat.null', { path: pathText(path), library }), say('compat.null-hint')];
    draft.faults.push({ code: 'bad-value', says, hint, path: pathText(path), origin: originAt(layer, node.at) });
  }
}
