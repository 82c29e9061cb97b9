// One text as a list, map or object: `a,b`, `k=v,k2=v2`, or JSON.
import type { Limits } from '../../../sources/contract/limits.js';
import { untyped, type TableEntry, type Tree } from '../../../sources/contract/tree.js';
import { readDocuments } from '../../../sources/formats/read.js';
import { isFatal } from '../../report/codes.js';
import type { Shape } from '../../schema/option-type.js';

export function readJson(text: string, limits: Limits): Tree | undefined {
  const { trees, faults } = readDocuments(text, 'json', { origin: { kind: 'env', name: '' }, limits });
  return faults.some((fault) => isFatal(fault)) ? undefined : trees[0];
}

/** `[::1]:80` and `[a-z]+` start like JSON, and are items. */
export function looksLikeJson(text: string, { type, settings }: Shape): boolean {
  if (type.form !== 'list') return /^\s*\{/.test(text);
  if (
    (settings.separator === false || typeof settings.separator === 'object') &&
    text.includes(']') &&
    !text.trimEnd().endsWith(']')
  )
    return false;
  return /^\s*\[\s*["{[]|^\s*\[[^\]]*(?:\]\s*)?$/.test(text);
}

/** Line ends part items too, as in the lists of setup.cfg. */
function split(text: string, { settings: { separator = ',' } }: Shape): string[] {
  if (separator === false) return [text];
  const items = text.split(/\r?\n/).flatMap((line) => line.split(separator));
  return items.map((item) => item.trim()).filter((item) => item !== '');
}

function readPairs(text: string, shape: Shape): Tree | undefined {
  const entries = new Map<string, TableEntry>();
  for (const pair of split(text, shape)) {
    const equals = pair.indexOf('=');
    const key = pair.slice(0, equals).trim();
    if (equals < 0 || key === '') return undefined;
    entries.set(key, { key, at: -1, value: untyped(pair.slice(equals + 1).trim()) });
  }
  return { kind: 'table', entries: [...entries.values()], at: -1 };
}

/** The tree that `text` spells for `shape`, unless it is JSON. Nothing if a pair has no `=`. */
export function splitText(text: string, shape: Shape): Tree | undefined {
  if (shape.type.form !== 'list') return readPairs(text, shape);
  // Commas in an item that is itself a list or map belong to that item.
  // So do the line ends of a key.
  const { form, name } = shape.type.item.type;
  const isWhole = form !== 'scalar' || (name === 'pem' && text.includes('-----BEGIN'));
  const isOneItem = isWhole && shape.settings.separator === undefined && text !== '';
  return { kind: 'list', items: (isOneItem ? [text] : split(text, shape)).map(untyped), at: -1 };
}
