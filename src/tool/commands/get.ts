import { isLeaf, toData } from '../../../sources/formats/write/data.js';
import { writeText } from '../../../sources/formats/write/write.js';
import { load } from '../../index.js';
import { keysIn, valueAt } from '../../report/path.js';
import type { Call, Flags } from '../call.js';
import { noValue } from '../no-value.js';
import { written } from '../refusal.js';
import { targetOrStdin } from '../target.js';

export async function get(flags: Flags<'get'>, call: Call): Promise<void> {
  const target = await targetOrStdin(flags, call.rest);
  const snapshot = await load(target.config, target.inputs());
  call.warn(snapshot.warnings);
  const keys = keysIn(snapshot.values, flags.path);
  const value = valueAt(snapshot.values, keys);
  if (value === undefined) throw noValue(snapshot, flags.path);
  const data = written(() => toData(value, 'JSON', keys));
  call.stdout.write(isLeaf(data) ? `${data}\n` : written(() => writeText(data, 'json')));
}
