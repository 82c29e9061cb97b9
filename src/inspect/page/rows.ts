// The rows of the table as data: every setting, with or without a value, and what the page marks it with.
import type { Problem } from '../../../sources/contract/source.js';
import { maskUrlPasswords } from '../../../sources/text/url-password.js';
import type { Outcome } from '../../load/outcome.js';
import type { Entry } from '../../report/debug-report.js';
import { keysIn, keysOf, pathText } from '../../report/path.js';
import { jsonText } from '../../report/text.js';
import { slotAt, type Slot } from '../../resolve/state/slot.js';
import type { Waiting } from '../../resolve/state/state.js';
import { isOption, type OptionModel } from '../../schema/model.js';
import { isGroup } from '../../schema/types/structures.js';
import { variablesOf } from '../../schema/variables.js';
import { shapesDownTo, withUnits } from '../shapes.js';
import type { View } from '../view.js';

export type Mark = 'changed' | 'restart' | 'rejected' | 'held-back';

export interface Row extends Entry {
  /** It has its default's value, from whatever source, or none. */
  readonly isDefault: boolean;
  /** The flags and variables of the option that it is, or lies in. */
  readonly names: readonly string[];
  readonly marks: readonly Mark[];
  /** What is wrong with the change that was refused for it. */
  readonly problems: readonly Problem[];
  readonly waiting: Waiting | undefined;
}

/** A path, and each one above it. */
export const lineageOf = (path: string): string[] =>
  Array.from(path.matchAll(/[.[]|$/g), ({ index }) => path.slice(0, index));

/** `entries` with one more for each option that has no value, in the order of the definition. */
function withUnset(top: Slot, topKeys: readonly string[], entries: readonly Entry[]): Entry[] {
  const all: Entry[] = [];
  let next = 0;
  (function visit(slot: Slot, keys: readonly string[]): void {
    const path = pathText(keys);
    if (entries[next]?.path === path) all.push(entries[next++]!);
    else if (isGroup(slot.shape) || (slot.children?.size && !slot.secret))
      slot.children?.forEach((child, key) => visit(child, [...keys, maskUrlPasswords(key)]));
    else if (slot.parent && slot.value === undefined) all.push({ path, value: undefined, secret: false, shadowed: [] });
    else while (entries[next] && lineageOf(entries[next]!.path).includes(path)) all.push(entries[next++]!);
  })(top, topKeys);
  return all.concat(entries.slice(next));
}

/** `changed` are the paths that the revision in use changed. `top` is the path that the view was limited to. */
export function rowsOf(view: View, { resolution, plan }: Outcome, changed: readonly string[], top?: string): Row[] {
  const { root } = resolution;
  const command = plan.model.commands.get(view.command)!;
  const topKeys = top === undefined ? [] : keysIn(root.value, top);
  const slot = slotAt(root, topKeys);
  const entries = slot ? withUnset(slot, topKeys, view.entries) : view.entries;
  const problems = (view.error?.problems ?? []).filter(({ path }) => path);
  const marked: [Mark, Set<string | undefined>][] = [
    ['changed', new Set(changed.map(maskUrlPasswords))],
    ['restart', new Set(view.needsRestart)],
    ['held-back', new Set(view.heldBack)],
  ];
  const faulty = new Set(problems.map(({ path }) => path));
  const [problemsBelow, waiting] = [new Map<string, Problem[]>(), new Map(view.waiting.map((one) => [one.path, one]))];
  for (const problem of problems)
    for (const path of lineageOf(problem.path!))
      problemsBelow.set(path, [...(problemsBelow.get(path) ?? []).slice(0, 2), problem]);

  function namesOf(option: OptionModel | undefined): string[] {
    if (!option) return [];
    const { short, aliases = [], presets = {} } = option.settings;
    const flags = [
      option.flag,
      short && `-${short}`,
      ...[...aliases, ...Object.keys(presets)].map((name) => `--${name}`),
    ];
    return [...flags.filter((flag) => flag !== undefined), ...variablesOf(plan.model, command, option)];
  }

  return entries.map((entry) => {
    const { path, origin, secret } = entry;
    // A list changes as one, and so marks all its parts.
    const lineage = lineageOf(path);
    const marks = marked.filter(([, paths]) => lineage.some((one) => paths.has(one))).map(([mark]) => mark);
    const isRejected = problemsBelow.has(path) || lineage.some((one) => faulty.has(one));
    const keys = keysOf(path);
    const shapes = shapesDownTo(root.shape, keys);
    const written = (value: unknown): unknown => withUnits(shapes[keys.length], value);
    const value = written(entry.value);
    const shadowed = entry.shadowed.map((lower) => ({ ...lower, value: written(lower.value) }));
    const lost = shadowed.find((lower) => lower.origin.kind === 'default');
    const next = waiting.get(path);
    return {
      ...entry,
      value,
      shadowed,
      // Two masks say nothing of whether the secrets are the same.
      isDefault:
        !origin || origin.kind === 'default' || (!secret && !!lost && jsonText(lost.value) === jsonText(value)),
      names: namesOf(shapes.find(isOption)),
      marks: isRejected && !marks.includes('held-back') ? [...marks, 'rejected'] : marks,
      problems: problemsBelow.get(path) ?? [],
      waiting: next && { ...next, value: written(next.value) },
    };
  });
}
