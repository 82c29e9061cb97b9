// The words and tables that all reporters share.
import { spell } from '../../../sources/text/phrase.js';
import { say } from '../../messages/preflight.js';
import { originPhrase } from '../../report/debug-report.js';
import { escapeControls, jsonText } from '../../report/text.js';
import type { Difference, Effect } from '../changes.js';
import { distinct, reachOf, type Cell, type Findings, type Reach } from '../findings.js';

export const word = (...given: Parameters<typeof say>): string => escapeControls(spell(say(...given)));

const profileName = (profile: string): string => escapeControls(profile) || word('preflight.no-profile');
const commandName = (command: string): string => command || word('preflight.no-command');

const rowName = ({ profile, container = '' }: Pick<Cell, 'profile' | 'container'>): string =>
  profile === undefined ? escapeControls(container) : profileName(profile);

/** Gives `Profiles: prod, eu. Commands: all.` for a finding. What has nothing to tell it from is left out. */
export function reachWriter({ runs }: Findings): (reach: Reach) => string {
  const all = reachOf(runs);
  return (reach) => {
    const parts = (['profiles', 'containers', 'commands'] as const).flatMap((kind) => {
      const count = kind === 'commands' ? all.commands.length : all.profiles.length + all.containers.length;
      if (reach[kind].length === 0 || count === 1) return [];
      const isEvery = reach[kind].length === all[kind].length && all[kind].length > 1;
      const names = isEvery ? say('preflight.every') : reach[kind].map(kind === 'commands' ? commandName : profileName);
      return word(`preflight.${kind}`, { names });
    });
    return parts.join(' ');
  };
}

function resultOf(cell: Cell | undefined): string {
  if (!cell) return '-';
  if (cell.problems === 0) return word('preflight.ok');
  return cell.problems === 1 ? word('preflight.one-problem') : word('preflight.problems', { count: cell.problems });
}

/** A variable that only some commands need is followed by those. */
function needsOf(cells: readonly Cell[]): string {
  const names = distinct(cells.flatMap(({ needs }) => needs)).map((name) => {
    const commands = cells.filter(({ needs }) => needs.includes(name)).map(({ command }) => commandName(command));
    return commands.length === cells.length ? escapeControls(name) : word('preflight.only', { name, commands });
  });
  return names.join(', ');
}

/** Profiles by commands, and containers by commands. The first row of each is its head. */
export function tablesOf({ runs }: Findings): string[][][] {
  return (['profile', 'container'] as const).flatMap((kind) => {
    const rows = new Map<string, Cell[]>();
    for (const cell of runs.filter((one) => one[kind] !== undefined))
      rows.set(rowName(cell), [...(rows.get(rowName(cell)) ?? []), cell]);
    const cells = [...rows.values()].flat();
    const { commands } = reachOf(cells);
    const hasNeeds = cells.some(({ needs }) => needs.length > 0);
    const heads = commands.join() === '' ? [word('preflight.result')] : commands.map(commandName);
    const body = [...rows].map(([name, own]) => [
      name,
      ...commands.map((command) => resultOf(own.find((cell) => cell.command === command))),
      ...(hasNeeds ? [needsOf(own)] : []),
    ]);
    return rows.size === 0
      ? []
      : [[[word(`preflight.${kind}`), ...heads, ...(hasNeeds ? [word('preflight.needs')] : [])], ...body]];
  });
}

export const skippedLine = ({ skipped: count }: Findings): string =>
  word(count === 0 ? 'preflight.none-skipped' : count === 1 ? 'preflight.one-skipped' : 'preflight.skipped', { count });

/** Where a value comes from now, and where it did if that is another file. */
export function causeOf({ origin, oldOrigin }: Difference): string {
  const [now, old] = [origin, oldOrigin].map((one) => one && spell(originPhrase(one)));
  if (now === undefined) return old === undefined ? '' : word('changes.only-was', { old });
  const isRerouted = !!oldOrigin?.variables && `${origin!.variables}` !== `${oldOrigin.variables}`;
  return old === undefined || (origin!.name === oldOrigin!.name && !isRerouted)
    ? escapeControls(now)
    : word('changes.was', { origin: now, old });
}

/** That a change needs a restart, and under which commands it happens if not under all. */
export function noteOf(
  { commands, needsRestart }: Pick<Reach, 'commands'> & Partial<Difference>,
  effect: Effect,
): string {
  const under =
    commands.length < effect.commands.length && word('changes.under', { commands: commands.map(commandName) });
  return [under, needsRestart && word('changes.restart')].filter(Boolean).join('; ');
}

/** Profiles that change in the very same way are one entry, under all their names. */
export function sections(effects: readonly Effect[]): [string, Effect][] {
  const alike = new Map<string, Effect[]>();
  for (const effect of effects) {
    const key = jsonText([effect.commands, effect.changes, effect.needs]);
    alike.set(key, [...(alike.get(key) ?? []), effect]);
  }
  const nameOf = (effect: Effect): string =>
    effect.status ? word(`changes.${effect.status}`, { name: rowName(effect) }) : rowName(effect);
  return [...alike.values()].map((same) => [same.map(nameOf).join(', '), same[0]!]);
}
