// `JSON.parse` rounds a long number and makes 1.1 of 1.10, so it only checks the text here.
import { attempt } from '../contract/attempt.js';
import { isPlainObject } from '../contract/tree.js';

const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]/g;

/** The object that a text spells, if it is one. The parser's message is dropped, since it quotes the text. */
export function objectIn(json: string): Record<string, unknown> | undefined {
  const parsed = attempt((): unknown => JSON.parse(json));
  return isPlainObject(parsed) ? parsed : undefined;
}

/** The members of a valid JSON object in their order, repeats included, each as it was written. */
export function writtenMembers(json: string): [key: string, written: string][] {
  const members: [string, string][] = [];
  let [depth, start] = [0, 0];
  let key: string | undefined;
  for (const { 0: token, index } of json.matchAll(TOKENS)) {
    if (depth === 1 && key === undefined && token.startsWith('"')) key = JSON.parse(token) as string;
    else if (depth === 1 && token === ':') start = index + 1;
    else if (depth === 1 && key !== undefined && (token === ',' || token === '}')) {
      members.push([key, json.slice(start, index).trim()]);
      key = undefined;
    }
    if (token === '{' || token === '[') depth++;
    else if (token === '}' || token === ']') depth--;
  }
  return members;
}

/** The same by key. Nothing if the text is no JSON object. */
export const membersOf = (json: string): Map<string, string> | undefined =>
  objectIn(json) && new Map(writtenMembers(json));

/** A member that is not text is given as it was written, so that no number is rounded. */
export const textOfMember = (written: string): string =>
  written.startsWith('"') ? (JSON.parse(written) as string) : written;
