// Finds what a flag means for a command.
import type { CommandNames, ControlFlag, FlagName, Names } from '../contract/names.js';
import type { Fault } from '../contract/source.js';
import { treeOf } from '../contract/tree.js';
import { say } from '../text/messages.js';
import { nearest } from '../text/nearest.js';
import { safeKey } from '../text/spelling.js';

export type Meaning = FlagName | ControlFlag;

/** Every command below this one. */
export function descendants(command: CommandNames): CommandNames[] {
  return [...new Set(command.commands.values())].flatMap((child) => [child, ...descendants(child)]);
}

function inAnyCase({ flags }: CommandNames, spelling: string): FlagName | undefined {
  const folded = spelling.toLowerCase().replaceAll('.', '-');
  for (const [name, flag] of flags) if (name.toLowerCase() === folded) return flag;
  return undefined;
}

function declaredOn(command: CommandNames, spelling: string, { parser }: Names): FlagName | undefined {
  const flag = command.flags.get(spelling) ?? command.flags.get(spelling.replaceAll('.', '-'));
  return flag ?? (parser.ignoreCase && spelling.startsWith('--') ? inAnyCase(command, spelling) : undefined);
}

function visibleFlag(command: CommandNames, spelling: string, names: Names): FlagName | undefined {
  for (const owner of command.lineage.toReversed()) {
    const flag = declaredOn(owner, spelling, names);
    if (flag && (owner === command || !flag.local)) return flag;
  }
  return undefined;
}

/** What `spelling` means to `command`: an option's flag, the `--no-` form of one, or a control flag. */
export function meaningOf(command: CommandNames, spelling: string, names: Names): Meaning | undefined {
  const flag = visibleFlag(command, spelling, names);
  if (flag) return flag;
  const plain = names.parser.ignoreCase && spelling.startsWith('--') ? spelling.toLowerCase() : spelling;
  const positive = plain.startsWith('--no-') ? visibleFlag(command, `--${spelling.slice(5)}`, names) : undefined;
  if (positive?.style === 'switch') return { ...positive, style: 'preset', bare: treeOf(false), mostWords: undefined };
  if (positive?.style === 'count') return { ...positive, style: 'preset', bare: treeOf(0) };
  return names.controls[plain];
}

/** With no schema any long flag sets a key: to the next word if `valueFollows`, else to true, or false after `--no-`. */
export function openMeaning(spelling: string, valueFollows: boolean): FlagName | undefined {
  const [, negated, key] = /^--(no-)?([^-].*)$/s.exec(spelling) ?? [];
  if (key === undefined) return undefined;
  const flag = { path: key.split('.'), bare: treeOf(!negated), local: false, hidden: false };
  return negated ? { ...flag, style: 'preset', arity: 0 } : { ...flag, style: 'single', arity: valueFollows ? 1 : 0 };
}

/** The flag's entry among those that `flag: false` closed, for `command`. */
export function closedFlag(command: CommandNames, spelling: string): { variable?: string } | undefined {
  const name = spelling.replaceAll('.', '-');
  const owner = command.lineage.findLast(({ closedFlags }) => closedFlags.has(name));
  return owner && { variable: owner.closedFlags.get(name) };
}

/** For `--flags.newCheckout`, where `--flags` takes pairs. */
function pairHint(command: CommandNames, spelling: string, names: Names): Fault['hint'] {
  for (let dot = spelling.lastIndexOf('.'); dot > 0; dot = spelling.lastIndexOf('.', dot - 1)) {
    const head = spelling.slice(0, dot);
    const flag = visibleFlag(command, head, names);
    const pair = flag?.hidden ? undefined : flag?.pairFor?.(spelling.slice(dot + 1).split('.'));
    if (pair !== undefined) return say('argv.use-pair', { flag: head, pair });
  }
  return undefined;
}

function hintFor(command: CommandNames, spelling: string, names: Names): Fault['hint'] {
  const declares = (owner: CommandNames): boolean => !owner.hidden && owner.flags.get(spelling)?.hidden === false;
  if (command.lineage.some(declares)) return say('argv.local-flag', { command: command.path });
  const other = descendants(names.root).find(declares);
  if (other) return say('argv.other-command', { command: other.path });
  const asPair = pairHint(command, safeKey(spelling), names);
  if (asPair) return asPair;

  const known = command.lineage
    .toReversed()
    .flatMap((owner) => [...owner.flags].filter(([, flag]) => !flag.hidden && (owner === command || !flag.local)))
    .flatMap(([name, { style }]) =>
      style === 'switch' && name.startsWith('--') ? [name, `--no-${name.slice(2)}`] : [name],
    )
    .concat(Object.keys(names.controls))
    .filter((name) => name.startsWith('--'));
  const longer = known.filter((name) => spelling.length > 3 && name.startsWith(spelling));
  const name = nearest(spelling, known) ?? (longer.length === 1 ? longer[0] : undefined);
  return name === undefined ? undefined : say('source.did-you-mean', { name });
}

/** Why `spelling` is refused, with the likeliest way out. */
export function unknownFlag(command: CommandNames, spelling: string, names: Names): Fault {
  const fault = { code: 'unknown-flag', origin: { kind: 'flag', name: safeKey(spelling) } } as const;
  const closed = closedFlag(command, spelling);
  if (!closed) return { ...fault, says: say('argv.unknown-flag'), hint: hintFor(command, spelling, names) };
  const { variable } = closed;
  const hint = variable === undefined ? say('argv.use-file') : say('argv.use-variable', { variable });
  return { ...fault, says: say('argv.closed-flag'), hint };
}
