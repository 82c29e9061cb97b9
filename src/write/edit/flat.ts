// The editors of the formats that have one key a line and no sections: .env and properties.
import type { Scalar, Table } from '../../../sources/contract/tree.js';
import { lineEnd, lineStart } from '../../../sources/formats/scan.js';
import { isLeaf, UnwritableError, type Leaf } from '../data.js';
import { envWord, requireShellName } from '../formats/env.js';
import { propertyKey, propertyValue } from '../formats/properties.js';
import { insert, type Edit, type Editor, type Splice } from './edit.js';
import { atEnd } from './layout.js';

function leafOf({ value, path }: Edit, format: string): Leaf {
  if (!isLeaf(value)) throw new UnwritableError(format, path, 'write.flat');
  return value;
}

/** What stands before a value on its line. */
const leadOf = (text: string, { at }: { at: number }): string => text.slice(lineStart(text, at), at);

/** The lead of the file's last value, for a new line to copy. */
function lastLead({ text, root }: Edit): string {
  const last = (root as Table).entries.at(-1);
  return last ? leadOf(text, last.value) : '';
}

/** Ways to add a last line. After a backslash at the very end, only a blank line keeps it apart. */
const added = (text: string, line: string): Splice[][] => [[atEnd(text, line)], [atEnd(text, line, true)]];

const PLACEHOLDER = /\$\{[A-Za-z_]/;

export const editEnv: Editor = function* (edit) {
  const { text, node, path, rest, output } = edit;
  const variable = { path, value: leafOf(edit, 'env') };
  if (rest.length > 0) {
    const start = /^(?:export )?/.exec(lastLead(edit))![0] + requireShellName({ name: path[0]!, path });
    return yield* added(text, `${start}=${envWord(variable, output)}`);
  }
  const old = node as Scalar;
  const quote = old.value !== undefined && text[old.at] !== '`' ? text[old.at]! : '';
  // An empty value lies at its comment, past the blank that must stay before that.
  const isBeforeComment = old.at === old.end && old.at < lineEnd(text, old.at);
  const at = isBeforeComment ? lineStart(text, old.at) + leadOf(text, old).trimEnd().length : old.at;
  const put = (word: string): Splice[] => [{ at, end: at + old.end - old.at, text: word }];

  const { value } = variable;
  const staysLive = !edit.isExact && !old.literal && PLACEHOLDER.test(old.text) && PLACEHOLDER.test(String(value));
  if (staysLive) yield put(quote || /[^\w./:@,+${}-]/.test(String(value)) ? `"${value}"` : String(value));
  yield put(envWord(variable, output, quote));
};

export const editProperties: Editor = (edit) => {
  const { text, node, path, rest } = edit;
  const value = propertyValue(leafOf(edit, 'properties'), path);
  if (rest.length > 0) {
    const separator = / ?[=:] ?$/.exec(lastLead(edit))?.[0] ?? '=';
    return added(text, propertyKey(path[0]!) + separator + value);
  }
  const { at, end } = node as Scalar;
  // A key may stand alone on its line.
  return [[{ at, end, text: value }], [insert(at, `=${value}`)]];
};
