// TOML 1.1. smol-toml judges what is valid but gives no positions, so the tree comes from a walk of our own.
import { parse, TomlError } from 'smol-toml';
import type { Tree } from '../../contract/tree.js';
import { say, type MessageId } from '../messages.js';
import { mask } from '../placeholder-spans.js';
import { invalid, isSyntaxError, lineStart, nextLine, type Scan, type ScanError } from '../scan.js';
import { walkToml } from './walk.js';

/** By a part of smol-toml's reason, which is never passed on since it quotes the file. The first match counts. */
const REASONS: readonly (readonly [RegExp, MessageId, MessageId?])[] = [
  [/redefine/, 'toml.redefined'],
  [/end-of-line/, 'toml.expected-line-end'],
  [/escape/, 'format.bad-escape', 'format.bad-escape-hint'],
  [/unfinished string/, 'format.unclosed-quote'],
  [/control char/, 'format.control-character'],
  [/unfinished (table|array)|end of table/, 'format.unclosed-bracket'],
  [/comma/, 'format.expected-comma'],
  [/date/, 'format.bad-date'],
  [/numeric|underscore|zero/, 'format.bad-number', 'format.quote-hint'],
  [/key/, 'toml.expected-key'],
  [/value/, 'format.expected-value'],
];

function validate(text: string, maxDepth: number): ScanError | undefined {
  try {
    parse(text, { integersAsBigInt: 'asNeeded', maxDepth });
    return undefined;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    let at = 0;
    for (let line = 1; line < error.line; line++) at = nextLine(text, at);
    const said = error.message.slice(0, error.message.indexOf('\n'));
    const [, reason = 'format.unexpected', hint] = REASONS.find(([pattern]) => pattern.test(said)) ?? [];
    return invalid('TOML', say(reason), Math.min(at + error.column - 1, text.length), hint && say(hint));
  }
}

export function readToml(scan: Scan): Tree[] {
  const loneReturn = scan.text.search(/\r(?!\n)/);
  if (loneReturn >= 0) throw invalid('TOML', say('toml.lone-cr'), loneReturn, say('toml.lone-cr-hint'));
  const placeholders: [number, number][] = [];
  const judge = (): ScanError | undefined =>
    validate(
      mask(scan.text, placeholders, (part) => '0'.padEnd(part.length)),
      scan.limits.depth + 1,
    );
  let root;
  try {
    root = walkToml(scan, placeholders);
  } catch (error) {
    // The values after the error have not been counted, so smol-toml may see them only if they are few.
    if (!isSyntaxError(error) || scan.text.length - error.at > scan.limits.values) throw error;
    // The walk lets some mistakes pass, and may have stumbled only later.
    const verdict = judge();
    throw verdict && verdict.at < lineStart(scan.text, error.at) ? verdict : error;
  }
  const verdict = judge();
  if (verdict) throw verdict;
  return root.entries.length > 0 ? [root] : [];
}
