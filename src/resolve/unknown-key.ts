import { nearest } from '../../sources/nearest.js';
import { safeKey } from '../../sources/spelling.js';
import { say as saySource } from '../../sources/words.js';
import { isOption } from '../schema/model.js';
import type { Field } from '../schema/option-type.js';
import type { Resolution } from './resolution.js';
import { originOf, type Setting } from './setting.js';
import { say } from './words.js';

/** Looking for a near name compares with every known one, so a file full of unknown keys gets no more than this. */
export const MOST_SUGGESTIONS = 100;

export const visibleKeys = (fields: Iterable<Field>): string[] =>
  [...fields].filter((field) => !(isOption(field) && field.settings.hidden)).map(({ key }) => key);

/** Reports the key of `setting`, which stands under the path `above`. */
export function reportUnknownKey(
  run: Resolution,
  setting: Setting,
  above: string,
  known: () => Iterable<string>,
): void {
  const { key, at } = setting.entry!;
  const name = run.findings.length < MOST_SUGGESTIONS ? nearest(key, known()) : undefined;
  const path = above ? `${above}.${safeKey(key)}` : safeKey(key);
  const hint = name === undefined ? undefined : saySource('source.did-you-mean', { name });
  const code = setting.layer.kind === 'flag' ? 'unknown-flag' : 'unknown-key';
  run.findings.push({
    fault: { code, says: say('key.unknown', { key: path }), hint, path, origin: originOf(setting, at) },
    setting,
  });
}
