// What binding keys and binding variables share.
import type { Shape } from '../schema/option-type.js';
import type { Resolution } from './resolution.js';
import { originOf, type Setting } from './setting.js';
import { say } from './words.js';

/** Adds a setting to an option. One under an old name lies beneath one under the new name in the same layer. */
export function bind(run: Resolution, option: Shape, setting: Setting, old = false): void {
  const settings = run.bound.get(option);
  const last = settings?.at(-1);
  if (!settings) run.bound.set(option, [setting]);
  else if (old && last?.layer === setting.layer && last.section === setting.section) settings.splice(-1, 0, setting);
  else settings.push(setting);
}

/** Whether a variable, flag or dotted key names more levels than the limit. If so, that is reported. */
export function isTooDeep({ limits, findings }: Resolution, keys: readonly string[], setting: Setting): boolean {
  if (keys.length <= limits.depth) return false;
  const says = say('key.too-deep', { limit: limits.depth });
  findings.push({ fault: { code: 'limit', says, origin: originOf(setting) }, setting });
  return true;
}
