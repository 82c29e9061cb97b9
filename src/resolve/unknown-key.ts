import { descendants } from '../../sources/argv/flag-table.js';
import { nearest } from '../../sources/nearest.js';
import { foldKey, safeKey } from '../../sources/spelling.js';
import { say as saySource } from '../../sources/words.js';
import { isOption, optionsOf, type CommandModel } from '../schema/model.js';
import type { Field, ObjectType } from '../schema/option-type.js';
import { locate, locateFlat } from './locate.js';
import type { Resolution } from './resolution.js';
import { noteSecretsOf } from './secrets.js';
import { isNull, originOf, type Setting } from './setting.js';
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

/** Reports a key in a command's section that none of `fields` took, unless a command below knows it. */
export function reportUnboundKey(
  run: Resolution,
  section: CommandModel,
  setting: Setting,
  above: string,
  fields: ObjectType['fields'],
): void {
  const { key, at } = setting.entry!;
  const path = above ? `${above}.${key}` : key;
  const isFlag = setting.layer.kind === 'flag';
  const others = [section, ...(descendants(section) as CommandModel[])];
  const known = isFlag
    ? []
    : others.flatMap((other) => locate(other.scope.type.fields, path) ?? locateFlat(other, path) ?? []);
  for (const { field } of known) noteSecretsOf(run, field, setting.node);
  if (path === '$schema' || known.length > 0) return;
  if (!above && !isFlag && section.children.some(({ name }) => foldKey(name) === foldKey(path))) {
    const says = say('key.is-command', { key: safeKey(path) });
    const fault = { code: 'unknown-key', says, path, origin: originOf(setting, at) } as const;
    if (!isNull(setting.node)) run.findings.push({ fault, setting });
    return;
  }
  reportUnknownKey(run, setting, above, () => {
    if (above) return visibleKeys(fields.values());
    const options = others.flatMap(optionsOf).filter(({ settings }) => !settings.hidden);
    const commands = section.children.filter(({ hidden }) => !hidden).map(({ name }) => name);
    return new Set([...options.flatMap(({ path: keys }) => [keys[0]!, keys.join('.')]), ...commands]);
  });
}
