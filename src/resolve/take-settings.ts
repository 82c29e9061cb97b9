// Precedence: which of a slot's settings count. Those that do not are never expanded or decoded.
import { safeKey } from '../../sources/spelling.js';
import { treeOf, type Scalar, type Tree } from '../../sources/tree.js';
import { FAILED } from '../expand/evaluate.js';
import { placeText } from '../report/text.js';
import { textOf } from './placeholders.js';
import { looksLikeJson, readJson, splitText } from './read-text.js';
import { reportValue } from './refusals.js';
import type { Resolution } from './resolution.js';
import { isBlank, isNull, isVariable, originOf, settingOf, within, type Setting } from './setting.js';
import { labelOf, type Slot } from './slot.js';
import { say } from './words.js';

/** Puts the slot's default among its settings, once. */
export function addDefault({ defaults }: Pick<Resolution, 'defaults'>, slot: Slot): void {
  const { shape, settings } = slot;
  if (slot.hasDefault || shape.settings.default === undefined) return;
  const higher = settings.findIndex(({ rank }) => rank >= defaults.rank);
  const setting = settingOf(treeOf(shape.settings.default), defaults.layer, defaults.rank);
  slot.settings = settings.toSpliced(higher < 0 ? settings.length : higher, 0, setting);
  slot.hasDefault = true;
}

/** Whether a setting is a single value that needs nothing beneath it: no null, no empty text and no placeholder. */
function winsOutright(run: Resolution, { shape }: Slot, { node, rank }: Setting): boolean {
  if (shape.type.form !== 'scalar' || node.kind !== 'scalar' || rank <= run.defaults.rank) return false;
  return node.value !== null && node.text !== '' && !node.text.includes('$');
}

function warnOfTwoSpellings(run: Resolution, slot: Slot, lower: Setting, setting: Setting): void {
  if (lower.section !== setting.section || lower.patch + setting.patch > 0) return;
  if (!lower.entry || !setting.entry || slot.shape.type.name === 'any') return;
  const [key, other, path] = [safeKey(setting.entry.key), safeKey(lower.entry.key), labelOf(slot)];
  const says = say(key === other ? 'key.set-twice' : 'key.two-spellings', {
    key,
    other,
    place: placeText(originOf(lower)),
    path,
  });
  run.findings.push({ fault: { code: 'repeated-key', says, path, origin: originOf(setting) }, setting });
}

/** An empty text that was not quoted or typed as a flag: a blank variable or INI value, or a placeholder of nothing. */
function isUnset({ shape, parent }: Slot, setting: Setting, text: string): boolean {
  if (text !== '' || ['string', 'any'].includes(shape.type.name) || setting.layer.kind === 'flag' || parent?.isList)
    return false;
  return isVariable(setting) || setting.expanded !== undefined || (setting.node as Scalar).value === undefined;
}

/** The structure that a scalar setting spells for a slot that wants one. */
function readStructure(run: Resolution, slot: Slot, setting: Setting): Setting | 'unset' | undefined {
  const { shape } = slot;
  const scalar = setting.node as Scalar;
  const isJson = (text: string): boolean => shape.type.form === 'any' || looksLikeJson(text, shape);
  const holding = (node: Tree): Setting => ({ ...within(setting, node), whole: setting.whole ?? setting });

  // JSON is parsed before its placeholders are expanded, so that what they put in cannot change its structure.
  const written = /^\s*[[{]/.test(scalar.text) && isJson(scalar.text) ? readJson(scalar.text, run.limits) : undefined;
  if (written) return holding(written);
  const text = textOf(run, setting, slot);
  if (text === FAILED) return undefined;
  if (isUnset(slot, setting, text)) return 'unset';
  const node = isJson(text) ? readJson(text, run.limits) : splitText(text, shape);
  if (node) return { ...within(setting, node), whole: setting.expanded ? setting : (setting.whole ?? setting) };
  const says = say(isJson(text) ? 'value.bad-json' : 'value.bad-pair', {
    path: labelOf(slot),
    expected: shape.type.expected,
  });
  reportValue(run, slot, setting, { says });
  return undefined;
}

/** `setting` ready for use, or nothing if it has failed. */
function prepare(run: Resolution, slot: Slot, setting: Setting): Setting | 'unset' | undefined {
  const { node } = setting;
  const { type } = slot.shape;
  if (node.kind !== 'scalar') return setting;
  const isText = node.value === undefined || (isVariable(setting) && !setting.whole);
  const hasStructure = type.form === 'any' ? type.name === 'json' && isText : type.form !== 'scalar';
  if (hasStructure) return readStructure(run, slot, setting);
  const text = textOf(run, setting, slot);
  return text === FAILED ? undefined : isUnset(slot, setting, text) ? 'unset' : setting;
}

/** Whether `setting` adds to `lower`, and does not replace it. */
function addsTo({ shape: { type, settings } }: Slot, setting: Setting, lower: Setting): boolean {
  if (type.form === 'scalar') return false;
  if (type.form === 'any') {
    if (setting.patch > 0) return lower.node.kind !== 'scalar' || type.name !== 'any';
    return (
      type.name !== 'json' && setting.node.kind === 'table' && (lower.node.kind === 'table' || isBlank(lower.node))
    );
  }
  if (setting.patch > 0 || type.form !== 'list' || settings.merge === 'append') return true;
  return setting.layer.kind === 'flag' && lower.layer.kind === 'flag';
}

/** The settings that count, lowest first, or nothing if one of them has failed. */
export function takeSettings(run: Resolution, slot: Slot): Setting[] | undefined {
  // Most options are set once, and then their default is made only if someone asks what they shadow.
  if (slot.settings.length === 1 && winsOutright(run, slot, slot.settings[0]!)) return slot.settings;
  slot.settings.forEach((setting, index, all) => {
    if (index > 0 && all[index - 1]!.layer === setting.layer) warnOfTwoSpellings(run, slot, all[index - 1]!, setting);
  });
  addDefault(run, slot);
  const { type } = slot.shape;
  const taken: Setting[] = [];
  let onlyDefaults = false;

  for (let index = slot.settings.length - 1; index >= 0; index--) {
    const setting = slot.settings[index]!;
    const { node, layer } = setting;
    if (onlyDefaults && layer.kind !== 'default') continue;
    // A header with nothing under it adds nothing. Over a single value it is a null.
    const isOverStructure = (): boolean =>
      slot.settings.some((lower, at) => at < index && lower.node.kind !== 'scalar');
    if (isBlank(node) && (type.name === 'any' ? taken.length > 0 || isOverStructure() : type.form !== 'scalar'))
      continue;
    if (taken.length > 0 && !addsTo(slot, taken.at(-1)!, setting)) break;
    if (isNull(node) && type.name !== 'any') {
      if (slot.parent?.shape.type.form === 'map') break;
      onlyDefaults = true;
      continue;
    }
    const prepared = prepare(run, slot, setting);
    if (prepared === undefined) return undefined;
    if (prepared !== 'unset') taken.push(prepared);
    if (taken.length > 0 && type.form === 'scalar') break;
  }
  return taken.reverse();
}
