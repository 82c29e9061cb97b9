import { existsSync } from 'node:fs';
import { messageOf } from '../../../sources/contract/provider.js';
import { say as saySource } from '../../../sources/text/messages.js';
import { nearest } from '../../../sources/text/nearest.js';
import { load, type Snapshot } from '../../index.js';
import { publicScript } from '../../public/index.js';
import { modelOf } from '../../schema/model.js';
import { varve } from '../definition.js';
import { say } from '../messages.js';
import { asWritten, type Settings } from '../shared/as-written.js';
import type { Call, Flags } from '../shared/call.js';
import { badFlag, toolError } from '../shared/errors.js';
import { deliver, formatter, holdsSecrets } from '../shared/output.js';
import { targetOrStdin } from '../shared/target.js';
import { loadDocuments } from './documents.js';
import { say as sayOwn } from './messages.js';

/** As the default command, this one gets a mistyped command as its first file. */
function refuseMistypedCommand(word: string | undefined): void {
  if (word === undefined || word !== process.argv[2] || !/^[a-z]+$/.test(word) || existsSync(word)) return;
  const name = nearest(word, modelOf(varve).root.commands.keys());
  if (name === undefined) return;
  const [says, hint] = [say('tool.no-such-command'), saySource('source.did-you-mean', { name })];
  throw toolError({ code: 'unknown-command', says, hint, origin: { kind: 'flag', name: word } });
}

const isHtml = (flags: Flags<'render'>): boolean =>
  flags.to === 'html' || (flags.to === undefined && flags.public === true && /\.html?$/i.test(flags.output ?? ''));

function checkFlags(flags: Flags<'render'>): void {
  if (flags.public && flags.schema === undefined) throw badFlag('--public', say('tool.needs', { other: '--schema' }));
  if (!isHtml(flags)) return;
  if (!flags.public) throw badFlag('--to', sayOwn('render.html-needs-public'));
  if (flags.indent !== undefined) throw badFlag('--indent', say('tool.moot', { other: 'html' }));
  if (flags.allDocuments) throw badFlag('--all-documents', say('tool.moot', { other: 'html' }));
}

function scriptOf(snapshot: Snapshot): string {
  try {
    return `${publicScript(snapshot)}\n`;
  } catch (error) {
    throw toolError({ code: 'bad-value', says: sayOwn('render.not-json', { reason: messageOf(error) }) });
  }
}

export async function render(flags: Flags<'render'>, call: Call): Promise<void> {
  refuseMistypedCommand(flags.files?.[0]);
  checkFlags(flags);
  const format = formatter({ ...flags, to: flags.to === 'html' ? undefined : flags.to }, call);
  const target = await targetOrStdin(flags, call.rest);
  const chosen = (snapshot: Snapshot): Settings =>
    flags.public ? { values: snapshot.public, publicOf: snapshot } : snapshot;
  const hasSecrets = (snapshot: Snapshot | undefined): boolean => !flags.public && holdsSecrets(snapshot);

  if (!flags.allDocuments) {
    const snapshot = await load(target.config, target.inputs());
    call.warn(snapshot.warnings);
    const text = isHtml(flags) ? scriptOf(snapshot) : format(target.config, chosen(snapshot));
    return deliver(call, flags.output, text, hasSecrets(snapshot));
  }

  if (target.files.length === 0) throw badFlag('--all-documents', say('tool.needs', { other: say('tool.a-file') }));
  const { snapshots, warnings } = await loadDocuments(target);
  call.warn(warnings);
  const values = snapshots.map((snapshot) => (snapshot && asWritten(chosen(snapshot))) ?? null);
  deliver(call, flags.output, format(target.config, { values }), snapshots.some(hasSecrets));
}
