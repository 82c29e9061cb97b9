// Compares what varve resolves with the JSON that another library printed of the same deployment.
import { isPlainObject } from '../../../sources/contract/tree.js';
import { onDisk } from '../../../sources/file/on-disk.js';
import { namedPlace } from '../../../sources/file/places.js';
import { spell } from '../../../sources/text/phrase.js';
import { readConfig } from '../../compat/read-config.js';
import { defineConfig, load, type Config, type Snapshot, type Source } from '../../index.js';
import type { Change } from '../../live/index.js';
import { say } from '../../messages/compat.js';
import { childOf } from '../../report/path.js';
import { escapeControls } from '../../report/text.js';
import { modelOf } from '../../schema/model.js';
import type { Call, Flags } from '../shared/call.js';
import { badFile } from '../shared/errors.js';
import { targetOf } from '../shared/target.js';
import { differences, sideOf, type Side } from '../../preflight/differences.js';
import { maskedByShape } from '../../preflight/masks.js';

/** `value` as it comes back from JSON: a date is text, and a function is gone. */
const asJson = (value: unknown): unknown =>
  JSON.parse(
    JSON.stringify(value, (_, member: unknown) => (typeof member === 'bigint' ? Number(member) : member)) ?? 'null',
  );

/** nconf and dotenv put the whole environment among their keys. These are the ones that varve has no key for. */
function repeatedVariables(printed: object, { values }: Snapshot): string[] {
  const repeats = (name: string, value: unknown): boolean =>
    name === '_' || [value, JSON.stringify(value)].includes(process.env[name]);
  return Object.entries(printed).flatMap(([name, value]) =>
    childOf(values, name) === undefined && repeats(name, value) ? name : [],
  );
}

/** The count of places at which either side has a single value, a list or an empty table. */
function countKeys(a: unknown, b: unknown): number {
  const tables = [a, b].filter((side) => side !== undefined);
  const keys = new Set(tables.every(isPlainObject) ? tables.flatMap(Object.keys) : []);
  return [...keys].reduce((count, key) => count + countKeys(childOf(a, key), childOf(b, key)), 0) || 1;
}

/** JSON in which no key means anything, as `$extends` would in a config file. */
const printedSource = (name: string): Source =>
  onDisk('file', name, (context, draft) => {
    const layer = readConfig(namedPlace(name, 'file', context), { format: 'json' }, context, draft);
    if (layer) draft.layers.push(layer);
  });

export async function compareWithPrinted(flags: Flags<'diff'> & { first: string }, call: Call): Promise<Change[]> {
  const { first, second, schema, like, json } = flags;
  const files = [
    ...(second === undefined ? [] : [second]),
    ...(flags.files ?? []),
    ...(schema === undefined ? call.rest : []),
  ];
  const open = defineConfig({ name: 'varve', envPrefix: false }) as Config;
  const printed = sideOf(await load(open, { expand: false, sources: [printedSource(first)] }));
  if (!isPlainObject(printed.value)) throw badFile(first, say('compat.no-keys'));
  const target = await targetOf({ ...flags, files }, schema === undefined ? [] : call.rest);
  const snapshot = await load(target.config, target.inputs());
  call.warn(snapshot.warnings);

  const leftOut = like === 'nconf' || like === 'dotenv' ? repeatedVariables(printed.value, snapshot) : [];
  const kept = (data: unknown): object =>
    Object.fromEntries(Object.entries(data as object).filter(([key]) => !leftOut.includes(key)));
  const { scope } = modelOf(target.config).commands.get(snapshot.command)!;
  const theirs: Side = { value: asJson(kept(printed.value)), shown: maskedByShape(asJson(kept(printed.shown)), scope) };
  const { value, shown } = sideOf(snapshot);
  const ours: Side = { value: asJson(value), shown: asJson(shown) };

  const changes = differences(theirs, ours, flags.showSecrets);
  const count = countKeys(theirs.value, ours.value);
  const notes = [
    ...(leftOut.length > 0 ? [say('compat.left-out', { names: leftOut })] : []),
    say('compat.equal', { equal: count - changes.length, count }),
  ];
  if (!json) call.stderr.write(notes.map((note) => `${escapeControls(spell(note))}\n`).join(''));
  return changes;
}
