// Hands each key of a file, or of any other tree, to the option that it names.
import { descendants } from '../../sources/argv/flag-table.js';
import type { TreeLayer } from '../../sources/source.js';
import { foldKey, safeKey } from '../../sources/spelling.js';
import { flatKey } from '../schema/claim-names.js';
import { asList, claimOn, isOption, optionsOf, sectionsOf, type CommandModel } from '../schema/model.js';
import type { Field, ObjectType, Shape } from '../schema/option-type.js';
import { isGroup } from '../schema/types/structures.js';
import { matchKeys } from './match-keys.js';
import { wrongKind } from './refusals.js';
import type { Resolution } from './resolution.js';
import { sectionsIn } from './select-section.js';
import { isBlank, isNull, originOf, patchAt, settingOf, within, type Setting } from './setting.js';
import { reportUnknownKey, visibleKeys } from './unknown-key.js';
import { say } from './words.js';

export interface Located {
  readonly field: Field;
  /** The keys that go on into the option's value. */
  readonly below: readonly string[];
  readonly old?: boolean;
}

/** The field that `key` names among `fields`. A dotted key may go through groups, and on into a list or map. */
export function locate(fields: ObjectType['fields'], key: string): Located | undefined {
  const field = fields.get(foldKey(key));
  if (field) return { field, below: [] };
  const dot = key.indexOf('.');
  const outer = dot < 0 ? undefined : fields.get(foldKey(key.slice(0, dot)));
  if (!outer || outer.type.form === 'scalar') return undefined;
  const rest = key.slice(dot + 1);
  if (isGroup(outer)) return locate(outer.type.fields, rest);
  const keepsDots = outer.type.form === 'map' && outer.type.item.type.form === 'scalar';
  return { field: outer, below: keepsDots ? [rest] : rest.split('.') };
}

function locateFlat(command: CommandModel, path: string): Located | undefined {
  const claim = claimOn(command, 'keys', flatKey(path));
  return claim && { field: claim.option, below: [], old: claim.old };
}

/** Whether an option once lay under `path`. */
const leadsToOldName = (command: CommandModel, path: string): boolean =>
  optionsOf(command).some(({ settings }) =>
    asList(settings.renamedFrom).some((old) => foldKey(old).startsWith(`${foldKey(path)}.`)),
  );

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

/** Binds one section. That of a command which is not running is only looked through for unknown keys. */
function bindSection(run: Resolution, section: CommandModel, applies: boolean, top: Setting): void {
  const command = applies ? run.command : section;
  const others = (): CommandModel[] => [section, ...(descendants(section) as CommandModel[])];

  function unknown(setting: Setting, above: string, fields: ObjectType['fields']): void {
    const path = above ? `${above}.${setting.entry!.key}` : setting.entry!.key;
    const knows = (other: CommandModel): unknown => locate(other.scope.type.fields, path) ?? locateFlat(other, path);
    if (path === '$schema' || (setting.layer.kind !== 'flag' && others().some(knows))) return;
    if (
      !above &&
      setting.layer.kind !== 'flag' &&
      section.children.some(({ name }) => foldKey(name) === foldKey(path))
    ) {
      const says = say('key.is-command', { key: safeKey(path) });
      const fault = { code: 'unknown-key', says, path, origin: originOf(setting, setting.entry!.at) } as const;
      if (!isNull(setting.node)) run.findings.push({ fault, setting });
      return;
    }
    reportUnknownKey(run, setting, above, () => {
      if (above) return visibleKeys(fields.values());
      const options = others()
        .flatMap(optionsOf)
        .filter(({ settings }) => !settings.hidden);
      const commands = section.children.filter(({ hidden }) => !hidden).map(({ name }) => name);
      return new Set([...options.flatMap(({ path: keys }) => [keys[0]!, keys.join('.')]), ...commands]);
    });
  }

  function bindOption({ field, below, old }: Located, setting: Setting, path: string): void {
    if (isTooDeep(run, below, setting)) return;
    if (old && isOption(field)) {
      const name = field.path.join('.');
      const says = say('key.renamed', { key: safeKey(path), name });
      run.findings.push({
        fault: { code: 'renamed', says, path: name, origin: originOf(setting, setting.entry!.at) },
        setting,
      });
    }
    // A flag's keys find those that lower layers have, in any spelling. A file's keys are as it wrote them.
    const isLoose = below.length > 0 && setting.layer.kind === 'flag';
    const keys = isLoose ? matchKeys(below, run.bound.get(field)?.map(({ node }) => node) ?? [], String) : below;
    bind(run, field, patchAt(setting, keys), old);
  }

  function bindGroup(fields: ObjectType['fields'], setting: Setting, above: string): void {
    const { node } = setting;
    if (node.kind === 'table') {
      for (const entry of node.entries) {
        const inner = within(setting, entry.value, entry);
        const path = above ? `${above}.${entry.key}` : entry.key;
        const found = locate(fields, entry.key) ?? locateFlat(command, path);
        if (found && isGroup(found.field)) bindGroup(found.field.type.fields, inner, path);
        else if (found && applies) bindOption(found, inner, path);
        else if (found) continue;
        else if (entry.value.kind === 'table' && leadsToOldName(command, path)) bindGroup(new Map(), inner, path);
        else unknown(inner, above, fields);
      }
    } else if (applies && above && isNull(node) && !isBlank(node)) {
      for (const field of fields.values()) {
        if (isGroup(field)) bindGroup(field.type.fields, setting, above);
        else bind(run, field, setting);
      }
    } else if (applies && !isNull(node)) {
      run.findings.push({ fault: wrongKind(setting, above, command.scope.type.expected), setting });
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
