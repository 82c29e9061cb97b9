import type { Config, Entry, Snapshot } from '../../index.js';
import { outcomeOf } from '../../load/snapshot.js';
import { keysOf, valueAt } from '../../report/path.js';
import { modelOf, optionsOf } from '../../schema/model.js';
import type { Call, Flags } from '../shared/call.js';
import { missingPath } from '../shared/missing-path.js';
import { targetOrStdin } from '../shared/target.js';
import { tryLoad } from '../shared/try-load.js';

function isDeclared(config: Config, command: string, key: string): boolean {
  const wanted = keysOf(key).join('.');
  return optionsOf(modelOf(config).commands.get(command)!).some(({ path }) => path.join('.') === wanted);
}

function hasGoodValue(snapshot: Snapshot, path: string): boolean {
  const { entries } = JSON.parse(snapshot.report({ format: 'json', path })) as { entries: Entry[] };
  return entries.some(({ origin }) => origin);
}

async function asPage(snapshot: Snapshot, path: string | undefined): Promise<string> {
  const { filePage } = await import('../../inspect/page/page.js');
  return filePage(outcomeOf(snapshot)!, path);
}

/** A load that fails is explained too, as far as it came: that is when the report is wanted most. */
export async function explain(flags: Flags<'explain'>, call: Call): Promise<void> {
  const { key, json, html, showSecrets } = flags;
  const target = await targetOrStdin(flags, call.rest);
  const { snapshot, error } = await tryLoad(target.config, target.inputs());
  // The whole report holds the warnings. The text for one key does not.
  const isBare = key !== undefined && !json && !html;
  if (isBare) call.warn(snapshot.warnings);

  const isMissing = key !== undefined && !error && valueAt(snapshot.values, key) === undefined;
  if (isMissing && !isDeclared(target.config, snapshot.command, key)) throw missingPath(snapshot, key);
  // After a failure a key with no value may well be set, so "not set" would mislead.
  if (error && isBare && !hasGoodValue(snapshot, key)) throw error;
  const format = json ? 'json' : 'text';
  call.stdout.write(html ? await asPage(snapshot, key) : `${snapshot.report({ format, path: key, showSecrets })}\n`);
  if (error) throw error;
}
