import { messageOf } from '../../../sources/contract/provider.js';
import { say as saySource } from '../../../sources/text/messages.js';
import { ConfigError, load, type Snapshot } from '../../index.js';
import type { Change } from '../../live/index.js';
import { say as sayCompat } from '../../messages/compat.js';
import { jsonText } from '../../report/text.js';
import { say } from '../messages.js';
import type { Call, Flags } from '../shared/call.js';
import { changeLines } from '../../preflight/reporters/change-list.js';
import { badFile, badFlag, distinct, refuseLoneContainer, toolError } from '../shared/errors.js';
import { namesFile } from '../shared/named-files.js';
import { targetOf } from '../shared/target.js';
import { differences, sideOf } from '../../preflight/differences.js';
import { compareWithPrinted } from './printed.js';

/** As diff(1) has it, so that a fault of the command's own is not taken for a difference. */
const [DIFFERENT, TROUBLE] = [1, 2];

type Pair = Flags<'diff'> & { readonly first: string; readonly second: string };

async function loadSides(flags: Pair, call: Call): Promise<[Snapshot, Snapshot]> {
  const { first, second, schema, profiles = !namesFile(first) && !namesFile(second) } = flags;
  const argv = schema === undefined ? [] : call.rest;
  const beneath = [...(flags.files ?? []), ...(schema === undefined ? call.rest : [])];
  if (profiles && schema === undefined && beneath.length === 0 && !flags.envFile && !flags.like) {
    throw badFile(first, flags.profiles ? say('tool.no-input') : saySource('file.missing'), say('tool.profiles-hint'));
  }
  if (profiles && (flags.profile !== undefined || argv.some((word) => /^--profile(?:=|$)/.test(word)))) {
    throw badFlag('--profile', say('tool.two-profiles'));
  }

  async function loadSide(word: string): Promise<Snapshot> {
    const side = profiles ? { files: beneath, profile: word } : { files: [...beneath, word] };
    const target = await targetOf({ ...flags, ...side }, argv);
    const snapshot = await load(target.config, target.inputs());
    // A mistyped profile would be compared as no profile at all.
    const unknown = profiles && snapshot.warnings.find(({ code }) => code === 'unknown-profile');
    if (unknown) throw toolError({ code: 'unreadable', says: say('tool.unknown-profile', { profile: word }) });
    return snapshot;
  }
  const sides: [Snapshot, Snapshot] = [await loadSide(first), await loadSide(second)];
  call.warn(distinct(sides.flatMap(({ warnings }) => warnings)));
  return sides;
}

async function compare(flags: Flags<'diff'>, call: Call): Promise<Change[]> {
  const { first = '', second, schema, like, profiles } = flags;
  const { printed = like ? !profiles && namesFile(first) : second === undefined } = flags;
  const hasOtherSide = second !== undefined || (printed && (like ?? schema ?? flags.envFile));
  if (!hasOtherSide) throw toolError({ code: 'missing-option', says: sayCompat('compat.needs-second') });
  if (printed) return compareWithPrinted({ ...flags, first }, call);
  const [a, b] = await loadSides({ ...flags, first, second: second! }, call);
  return differences(sideOf(a), sideOf(b), flags.showSecrets);
}

export async function diff(flags: Flags<'diff'>, call: Call): Promise<void> {
  const isPlan = flags.git !== undefined || flags.deployment !== undefined;
  const moot = flags.all && flags.git === undefined ? '--all' : flags.reporter && !isPlan && '--reporter';
  if (moot) throw badFlag(moot, say('tool.needs', { other: '--git' }));
  refuseLoneContainer(flags);
  try {
    if (isPlan) return await (await import('./plan.js')).showPlan(flags, call);
    const changes = await compare(flags, call);
    const lines = flags.json ? [jsonText(changes, 2)] : changeLines(changes);
    call.setExitCode(changes.length > 0 ? DIFFERENT : 0);
    call.stdout.write(lines.map((line) => `${line}\n`).join(''));
  } catch (error) {
    if (error instanceof ConfigError) throw error;
    call.fail(toolError({ code: 'handler-failed', says: say('tool.failed', { reason: messageOf(error) }) }), TROUBLE);
  }
}
