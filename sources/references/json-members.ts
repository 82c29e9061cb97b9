// `JSON.parse` rounds a long number and makes 1.1 of 1.10, so it only checks the text here.
import { attempt } from '../contract/attempt.js';
import { isPlainObject } from '../contract/tree.js';

const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]/g;

/** The object that a text spells, if it is one. The parser's message is dropped, since it quotes the text. */
export function objectIn(json: string): Record<string, unknown> | undefined {
  const parsed = attempt((): unknown => JSON.parse(json));
  return isPlainObject(parsed) ? parsed : undefined;
}

/** The members of a JSON object, each as it was written. Nothing if the text is no such object. */
export function membersOf(json: string): Map<string, string> | undefined {
  if (!objectIn(json)) return undefined;
  const members = new Map<string, string>();
  let [depth, start] = [0, 0];
  let key: string | undefined;
  for (const { 0: token, index } of json.matchAll(TOKENS)) {
    if (depth === 1 && key === undefined && token.startsWith('"')) key = JSON.parse(token) as string;
    else if (depth === 1 && token === ':') start = index + 1;
    else if (depth === 1 && key !== undefined && (token === ',' || token === '}')) {
      members.set(key, json.slice(start, index).trim());
      key = undefined;
    }
    if (token === '{' || token === '[') depth++;
    else if (token === '}' || token === ']') depth--;
  }
  return members;
}
