// A field of an object, or an item of a list or map, has no flag or variable of its own. So some settings do nothing there.
import type { Fault } from '../../sources/contract/source.js';
import type { Phrase } from '../../sources/text/phrase.js';
import { say } from '../messages/schema.js';
import { asList } from './model.js';
import type { Shape } from './option-type.js';
import { keyedParts } from './parts.js';
import type { Settings } from './settings.js';
import { isGroup } from './types/structures.js';

type Names = readonly (keyof Settings)[];

// prettier-ignore
const ON_ANY_PART: Names = ['flag', 'short', 'aliases', 'env', 'positional', 'local', 'implicit', 'presets', 'arity', 'prompt', 'group', 'groupFile'];
const ON_FIELDS: Names = [...ON_ANY_PART, 'valueName', 'complete'];
const ON_ITEMS: Names = [...ON_ANY_PART, 'renamedFrom', 'hidden'];

/** `flag: false` and `env: false` ask for something. Any other `false` is what leaving it out means. */
const asksFor = (settings: Settings, name: keyof Settings): boolean =>
  settings[name] !== undefined && (settings[name] !== false || name === 'flag' || name === 'env');

const warning = (path: string, says: Phrase, hint?: Phrase): Fault => ({ code: 'disabled-option', says, hint, path });

/** `depth` counts the keys from the field up to its `opt.object`, which an old name cannot leave. */
function ofPart({ settings }: Shape, keys: readonly string[], depth: number, isInList: boolean): Fault[] {
  const path = keys.join('.');
  const names = (depth > 0 ? ON_FIELDS : ON_ITEMS).filter((name) => asksFor(settings, name));
  const ignored = names.map((name) => warning(path, say(depth > 0 ? 'ignored.field' : 'ignored.item', { name, path })));
  if (isInList && settings.isolate) ignored.push(warning(path, say('ignored.isolate', { path })));
  const lost = asList(depth > 0 ? settings.renamedFrom : undefined).filter((old) => {
    const dots = /^\.*/.exec(old)![0].length;
    return dots === 0 || dots > depth;
  });
  const ofOld = (old: string): Fault =>
    warning(
      path,
      say('ignored.old-name', { old, path }),
      say('ignored.old-name-hint', { key: old.split('.').at(-1)! }),
    );
  return [...ignored, ...lost.map(ofOld)];
}

/** A warning for each setting inside the option at `keys` that has no effect. */
export function ignoredSettings(shape: Shape, keys: readonly string[], depth = 0, isInList = false): Fault[] {
  const path = keys.join('.');
  if (shape.type.form === 'any' && shape.type.hasPublicPart && !shape.settings.public)
    return [warning(path, say('ignored.public-part', { path }), say('ignored.public-part-hint'))];
  const deeper = 'item' in shape.type ? 0 : isGroup(shape) ? depth + 1 : 1;
  isInList ||= shape.type.form === 'list';
  return keyedParts(shape).flatMap(([key, part]) => [
    ...ofPart(part, [...keys, key], deeper, isInList),
    ...ignoredSettings(part, [...keys, key], deeper, isInList),
  ]);
}
