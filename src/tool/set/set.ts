import { existsSync, statSync } from 'node:fs';
import { completeContext } from '../../../sources/contract/provider.js';
import type { Tree } from '../../../sources/contract/tree.js';
import { namedPlace } from '../../../sources/file/places.js';
import { newDraft, readBytes } from '../../../sources/file/read-bytes.js';
import { readDocuments } from '../../../sources/formats/read.js';
import { keysOf } from '../../report/path.js';
import { locate } from '../../write/edit/locate.js';
import { EditError, setValue } from '../../write/edit/set-value.js';
import { say } from '../messages.js';
import type { Call, Flags } from '../shared/call.js';
import { badFile, badFlag, toolError } from '../shared/errors.js';
import { formatOfPath } from '../shared/named-files.js';
import { save } from '../shared/output.js';
import { loadSchema } from '../shared/schema-module.js';
import { firstMapKey, vetEdit } from './edit-check.js';

function checkFlags({ file, schema, envFile, strict }: Flags<'set'>, rest: readonly string[]): void {
  if (rest.length > 0) throw badFlag('--', say('tool.surplus'));
  const moot = schema === undefined && (envFile ? '--env-file' : strict && '--strict');
  if (moot) throw badFlag(moot, say('tool.needs', { other: '--schema' }));
  if (file === '-' || (existsSync(file) && !statSync(file).isFile())) throw badFile(file, say('tool.not-a-file'));
}

/** A word in the place of a list or map is most likely a path that lacks its last key, and all below it would be lost. */
function meaningOf({ file, path, value, as }: Flags<'set'>, replaced: Tree | undefined): Flags<'set'>['as'] {
  if (as || !replaced || replaced.kind === 'scalar') return as;
  if (/^\s*[[{]/.test(value)) return 'json';
  const says = say(replaced.kind === 'list' ? 'tool.holds-list' : 'tool.holds-map', { path });
  throw toolError({ code: 'bad-value', says, hint: say('tool.holds-hint'), origin: { kind: 'file', name: file } });
}

export async function set(flags: Flags<'set'>, call: Call): Promise<void> {
  checkFlags(flags, call.rest);
  const { file, value } = flags;
  const named = flags.from ?? formatOfPath(file);
  if (named === 'env') throw badFile(file, say('tool.set-env'));
  const config = flags.schema === undefined ? undefined : await loadSchema(flags.schema);

  const [context, draft] = [completeContext(), newDraft()];
  const place = namedPlace(file, 'file', context);
  const before = readBytes(place, context, draft);
  if (!before) throw toolError(...draft.faults);
  const options = { origin: { kind: place.kind, name: place.name }, limits: context.limits };
  const { format, trees } = readDocuments(before, named, options);
  const keys = [...(flags.command?.match(/\S+/g) ?? []), ...keysOf(flags.path)];

  let after: Uint8Array;
  try {
    const exactFrom = (config && firstMapKey(config, keys)) ?? keys.length;
    const { node, rest } = locate(trees, keys, exactFrom);
    const as = meaningOf(flags, rest.length === 0 ? node : undefined);
    after = setValue(before, format, keys, value, { ...options, as, exactFrom });
  } catch (error) {
    throw error instanceof EditError ? toolError({ origin: options.origin, ...error.fault }) : error;
  }
  if (config) call.warn(await vetEdit(config, { place, format, keys, before, after }, flags));
  if (after !== before) save(file, after);
}
