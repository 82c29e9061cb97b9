import { existsSync, statSync } from 'node:fs';
import { completeContext } from '../../../sources/contract/provider.js';
import type { Fault } from '../../../sources/contract/source.js';
import { namedPlace } from '../../../sources/file/places.js';
import { newDraft, readBytes, type Place } from '../../../sources/file/read-bytes.js';
import type { Config, Problem } from '../../index.js';
import { keysOf, pathText } from '../../report/path.js';
import { problemOf } from '../../report/problems.js';
import { EditError, setValue } from '../../write/edit/set-value.js';
import { say } from '../messages.js';
import type { Call, Flags } from '../shared/call.js';
import { badFile, badFlag, distinct, toolError } from '../shared/errors.js';
import { formatOfPath } from '../shared/named-files.js';
import { save, unwritable } from '../shared/output.js';
import { loadSchema } from '../shared/schema-module.js';
import { firstMapKey, mountOf, vetEdit } from './edit-check.js';
import { exclusively } from './lock.js';

function checkFlags({ file, schema, envFile, strict }: Flags<'set'>, rest: readonly string[]): void {
  if (rest.length > 0) throw badFlag('--', say('tool.surplus'));
  const moot = schema === undefined && (envFile ? '--env-file' : strict && '--strict');
  if (moot) throw badFlag(moot, say('tool.needs', { other: '--schema' }));
  if (file === '-' || (existsSync(file) && !statSync(file).isFile())) throw badFile(file, say('tool.not-a-file'));
}

function contentOf(place: Place): Uint8Array {
  const draft = newDraft();
  const bytes = readBytes(place, completeContext(), draft);
  if (!bytes) throw toolError(...draft.faults);
  return bytes;
}

interface Edited {
  readonly after: Uint8Array;
  readonly warnings: readonly Problem[];
}

/** What `before` becomes, once that is known to load. */
async function edited(
  before: Uint8Array,
  place: Place,
  config: Config | undefined,
  flags: Flags<'set'>,
): Promise<Edited> {
  const format = flags.from ?? formatOfPath(flags.file);
  if (format === 'env' && flags.command) throw badFlag('--command', say('tool.moot', { other: format }));
  const section = pathText(flags.command?.match(/\S+/g) ?? []);
  const path = section ? `${section}.${flags.path}` : flags.path;
  const mount = config ? mountOf(config, place) : [];
  const keys = [...mount, ...keysOf(path)];
  const firstExact = config && firstMapKey(config, keys);
  const origin = { kind: place.kind, name: place.name };
  const doubts: Fault[] = [];
  let after: Uint8Array;
  try {
    after = setValue(before, format, path, flags.value, {
      origin,
      limits: completeContext().limits,
      as: flags.as,
      exactFrom: firstExact && Math.max(firstExact - mount.length, 0),
      fileName: place.path,
      warn: (fault) => doubts.push({ origin, ...fault }),
    });
  } catch (error) {
    throw error instanceof EditError ? toolError({ origin, ...error.fault }) : error;
  }
  const warnings = await vetEdit(config, { place, format, mount, keys, before, after }, flags);
  return { after, warnings: distinct([...doubts.map((fault) => problemOf(fault)), ...warnings]) };
}

export async function set(flags: Flags<'set'>, call: Call): Promise<void> {
  checkFlags(flags, call.rest);
  const { file } = flags;
  const config = flags.schema === undefined ? undefined : await loadSchema(flags.schema);
  const place = namedPlace(file, 'file', completeContext());
  const locked = <Result>(work: () => Result): Promise<Result> =>
    exclusively(file, work).catch((error: unknown) => {
      throw error instanceof Error && 'syscall' in error ? unwritable(file, error) : error;
    });

  // If anyone has changed the file by the time the edit is ready, it is made anew on what is there now.
  for (let before = await locked(() => contentOf(place)); ;) {
    const { after, warnings } = await edited(before, place, config, flags);
    const changed = await locked(() => {
      const now = contentOf(place);
      if (Buffer.compare(now, before) !== 0) return now;
      if (after !== before) save(file, after);
      return undefined;
    });
    if (!changed) return call.warn(warnings);
    before = changed;
  }
}
