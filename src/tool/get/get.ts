import { load } from '../../index.js';
import { keysIn, valueAt } from '../../report/path.js';
import { isLeaf, toData } from '../../write/data.js';
import { writeText } from '../../write/write.js';
import { asWritten } from '../shared/as-written.js';
import type { Call, Flags } from '../shared/call.js';
import { written } from '../shared/errors.js';
import { missingPath } from '../shared/missing-path.js';
import { targetOrStdin } from '../shared/target.js';

export async function get(flags: Flags<'get'>, call: Call): Promise<void> {
  const target = await targetOrStdin(flags, call.rest);
  const snapshot = await load(target.config, target.inputs());
  call.warn(snapshot.warnings);
  const keys = keysIn(snapshot.values, flags.path);
  if (valueAt(snapshot.values, keys) === undefined) throw missingPath(snapshot, flags.path);
  const data = written(() => toData(valueAt(asWritten(snapshot), keys), 'JSON', keys));
  call.stdout.write(isLeaf(data) ? `${data}\n` : written(() => writeText(data, 'json')));
}
