// Hands each key of a file, or of any other tree, to the option that it names.
import type { TreeLayer } from '../../sources/source.js';
import { foldKey, safeKey } from '../../sources/spelling.js';
import { asList, isOption, optionsOf, sectionsOf, type CommandModel, type OptionModel } from '../schema/model.js';
import type { Field, ObjectType } from '../schema/option-type.js';
import { isGroup } from '../schema/types/structures.js';
import { bind, isTooDeep } from './bind.js';
import { locate, locateFlat, type Located } from './locate.js';
import { matchKeys } from './match-keys.js';
import { wrongKind } from './refusals.js';
import type { Resolution } from './resolution.js';
import { noteSecretsOf } from './secrets.js';
import { sectionsIn } from './select-section.js';
import { isBlank, isNull, originOf, patchAt, settingOf, within, type Setting } from './setting.js';
import { reportUnboundKey } from './unknown-key.js';
import { say } from './words.js';

/** Whether an option once lay under `path`. */
const leadsToOldName = (command: CommandModel, path: string): boolean =>
  optionsOf(command).some(({ settings }) =>
    asList(settings.renamedFrom).some((old) => foldKey(old).startsWith(`${foldKey(path)}.`)),
  );

function warnOfOldKey(run: Resolution, option: OptionModel, setting: Setting, key: string): void {
  const name = option.path.join('.');
  const says = say('key.renamed', { key: safeKey(key), name });
  run.findings.push({
    fault: { code: 'renamed', says, path: name, origin: originOf(setting, setting.entry!.at) },
    setting,
  });
}

/** A flag's keys find those that lower layers have, in any spelling. A file's keys are as it wrote them. */
const keysInto = (run: Resolution, field: Field, below: readonly string[], { layer }: Setting): readonly string[] =>
  layer.kind === 'flag' ? matchKeys(below, run.bound.get(field)?.map(({ node }) => node) ?? [], String) : below;

function bindOption(run: Resolution, { field, below, old }: Located, setting: Setting, path: string): void {
  if (isTooDeep(run, below, setting)) return;
  if (old && isOption(field)) warnOfOldKey(run, field, setting, path);
  bind(run, field, below.length > 0 ? patchAt(setting, keysInto(run, field, below, setting)) : setting, old);
}

/** Of a group that is given no table: a null resets each of its options, and any other value is refused. */
function bindWhole(run: Resolution, fields: ObjectType['fields'], setting: Setting, path: string): void {
  if (!isNull(setting.node)) {
    run.findings.push({ fault: wrongKind(setting, path, run.command.scope.type.expected), setting });
  } else if (path && !isBlank(setting.node)) {
    for (const field of fields.values()) {
      if (isGroup(field)) bindWhole(run, field.type.fields, setting, path);
      else bind(run, field, setting);
    }
  }
}

/** Binds one section. That of a command which is not running is only looked through for unknown keys. */
function bindSection(run: Resolution, section: CommandModel, applies: boolean, top: Setting): void {
  const command = applies ? run.command : section;

  function bindGroup(fields: ObjectType['fields'], setting: Setting, above: string): void {
    const { node } = setting;
    if (node.kind !== 'table') return applies ? bindWhole(run, fields, setting, above) : undefined;
    for (const entry of node.entries) {
      const inner = within(setting, entry.value, entry);
      const path = above ? `${above}.${entry.key}` : entry.key;
      const found = locate(fields, entry.key) ?? locateFlat(command, path);
      if (found && isGroup(found.field)) bindGroup(found.field.type.fields, inner, path);
      else if (found && applies) bindOption(run, found, inner, path);
      else if (found) noteSecretsOf(run, found.field, entry.value);
      else if (entry.value.kind === 'table' && leadsToOldName(command, path)) bindGroup(new Map(), inner, path);
      else reportUnboundKey(run, section, inner, above, fields);
    }
  }

  bindGroup(command.scope.type.fields, top, '');
}

function bindMounted(run: Resolution, top: Setting, mount: readonly string[]): void {
  if (isTooDeep(run, mount, top)) return;
  if (run.model.open) {
    const lower = run.root.settings.map(({ node }) => node);
    run.root.settings.push(patchAt(top, matchKeys(mount, lower, String)));
  } else bindSection(run, run.command, true, { ...patchAt(top, [mount.join('.')]), patch: 0 });
}

export function bindTree(run: Resolution, layer: TreeLayer, rank: number): void {
  const { model, command, root } = run;
  if (layer.mount?.length) return bindMounted(run, settingOf(layer.tree, layer, rank), layer.mount);
  const applying = sectionsOf(model, command);
  const depth = (section: { command: CommandModel }): number => section.command.lineage.length;
  for (const section of sectionsIn(model.root, layer.tree).sort((a, b) => depth(a) - depth(b))) {
    const setting = settingOf(section.node, layer, rank, section.command.path || undefined);
    const applies = applying.includes(section.command);
    if (!model.open) bindSection(run, section.command, applies, setting);
    else if (applies) root.settings.push(setting);
  }
}

/** With no schema a file may be one value. Beside keys that is a slip such as `port:80`, and one of the two is lost. */
export function warnOfLoneValues({ root, findings }: Resolution): void {
  if (!root.settings.some(({ node }) => node.kind === 'table' && node.entries.length > 0)) return;
  for (const setting of root.settings) {
    if (setting.node.kind !== 'scalar' || isNull(setting.node)) continue;
    const [says, hint] = [say('value.no-keys'), say('value.no-keys-hint')];
    findings.push({ fault: { code: 'skipped-line', says, hint, origin: originOf(setting) }, setting });
  }
}
