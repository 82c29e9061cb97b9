import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { messageOf } from '../../../sources/contract/provider.js';
import { isFolder } from '../../../sources/file/list-folder.js';
import { say as saySource } from '../../../sources/text/messages.js';
import { MASK } from '../../../sources/text/url-password.js';
import { ConfigError, load, type Snapshot } from '../../index.js';
import { changesBetween } from '../../live/changes.js';
import type { Change } from '../../live/index.js';
import { keysOf, valueAt } from '../../report/path.js';
import { jsonText } from '../../report/text.js';
import { say } from '../messages.js';
import type { Call, Flags } from '../shared/call.js';
import { changeLines } from '../shared/change-list.js';
import { badFile, badFlag, distinct, toolError } from '../shared/errors.js';
import { formatOfPath } from '../shared/named-files.js';
import { maskedValues } from '../shared/output.js';
import { targetOf } from '../shared/target.js';

/** As diff(1) has it, so that a fault of the command's own is not taken for a difference. */
const [DIFFERENT, TROUBLE] = [1, 2];

const namesFile = (word: string): boolean =>
  word === '-' || /[/\\]/.test(word) || formatOfPath(word) !== undefined || (existsSync(word) && !isFolder(word));

async function loadSides(flags: Flags<'diff'>, call: Call): Promise<[Snapshot, Snapshot]> {
  const { first, second, schema, profiles = !namesFile(first) && !namesFile(second) } = flags;
  const argv = schema === undefined ? [] : call.rest;
  const beneath = [...(flags.files ?? []), ...(schema === undefined ? call.rest : [])];
  if (profiles && schema === undefined && beneath.length === 0 && !flags.envFile) {
    throw badFile(first, flags.profiles ? say('tool.no-input') : saySource('file.missing'), say('tool.profiles-hint'));
  }
  if (profiles && argv.some((word) => /^--profile(?:=|$)/.test(word))) {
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

/** What is a secret on one side is most likely one on the other too. */
function maskedOnBothSides(change: Change): Change {
  const { path, from, to } = change;
  return (from === MASK || to === MASK) && from !== undefined && to !== undefined
    ? { path, from: MASK, to: MASK }
    : change;
}

function differences(a: Snapshot, b: Snapshot, showSecrets = false): Change[] {
  const sideOf = (snapshot: Snapshot): { value: unknown; shown: unknown } => ({
    value: snapshot.values,
    shown: showSecrets ? snapshot.values : maskedValues(snapshot),
  });
  // Two loads share no object, so equal dates and patterns are told by their content.
  const differs = ({ path }: Change): boolean =>
    !isDeepStrictEqual(valueAt(a.values, keysOf(path)), valueAt(b.values, keysOf(path)));
  const changes = changesBetween(sideOf(a), sideOf(b)).filter(differs);
  return showSecrets ? changes : changes.map(maskedOnBothSides);
}

export async function diff(flags: Flags<'diff'>, call: Call): Promise<void> {
  try {
    const changes = differences(...(await loadSides(flags, call)), flags.showSecrets);
    const lines = flags.json ? [jsonText(changes, 2)] : changeLines(changes);
    call.setExitCode(changes.length > 0 ? DIFFERENT : 0);
    call.stdout.write(lines.map((line) => `${line}\n`).join(''));
  } catch (error) {
    if (error instanceof ConfigError) throw error;
    call.fail(toolError({ code: 'handler-failed', says: say('tool.failed', { reason: messageOf(error) }) }), TROUBLE);
  }
}
