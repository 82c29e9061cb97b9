import { existsSync } from 'node:fs';
import { say as saySource } from '../../../sources/text/messages.js';
import { nearest } from '../../../sources/text/nearest.js';
import { load } from '../../index.js';
import { modelOf } from '../../schema/model.js';
import { varve } from '../definition.js';
import { say } from '../messages.js';
import { asWritten } from '../shared/as-written.js';
import type { Call, Flags } from '../shared/call.js';
import { badFlag, toolError } from '../shared/errors.js';
import { deliver, formatter, holdsSecrets } from '../shared/output.js';
import { targetOrStdin } from '../shared/target.js';
import { loadDocuments } from './documents.js';

/** As the default command, this one gets a mistyped command as its first file. */
function refuseMistypedCommand(word: string | undefined): void {
  if (word === undefined || word !== process.argv[2] || !/^[a-z]+$/.test(word) || existsSync(word)) return;
  const name = nearest(word, modelOf(varve).root.commands.keys());
  if (name === undefined) return;
  const [says, hint] = [say('tool.no-such-command'), saySource('source.did-you-mean', { name })];
  throw toolError({ code: 'unknown-command', says, hint, origin: { kind: 'flag', name: word } });
}

export async function render(flags: Flags<'render'>, call: Call): Promise<void> {
  refuseMistypedCommand(flags.files?.[0]);
  const format = formatter(flags, call);
  const target = await targetOrStdin(flags, call.rest);
  if (!flags.allDocuments) {
    const snapshot = await load(target.config, target.inputs());
    call.warn(snapshot.warnings);
    return deliver(call, flags.output, format(target.config, snapshot), holdsSecrets(snapshot));
  }

  if (target.files.length === 0) throw badFlag('--all-documents', say('tool.needs', { other: say('tool.a-file') }));
  const { snapshots, warnings } = await loadDocuments(target);
  call.warn(warnings);
  const values = snapshots.map((snapshot) => (snapshot && asWritten(snapshot)) ?? null);
  deliver(call, flags.output, format(target.config, { values }), snapshots.some(holdsSecrets));
}
