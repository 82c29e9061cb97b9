// The result of a call, kept to a size that clients take: the official one hangs up on a message of over 10 MiB.
import { spell, type Catalog } from '../../../sources/text/phrase.js';
import { say } from '../../messages/cli.js';
import { ConfigError } from '../../report/problems.js';
import { jsonText } from '../../report/text.js';
import { endingData, type Ending } from '../execution/ending.js';

export type ToolResult = {
  content: { type: 'text'; text: string }[];
  structuredContent?: Record<string, unknown>;
  isError?: boolean;
};

/** The start of what a call wrote to one stream, and how many bytes it wrote in all. */
export interface Printed {
  readonly text: string;
  readonly bytes: number;
}

/** What the texts of one result may take on the wire. */
export const MOST_BYTES = 9 * 2 ** 20;
/** What its problems may take, and its warnings. They are sent twice. */
const PROBLEM_BYTES = 2 ** 19;

const wireSize = (data: unknown): number => Buffer.byteLength(jsonText(data));

/** The text, or as much of it as takes `room` on the wire, where escapes make it longer, and a note of the cut. */
function fitted({ text, bytes }: Printed, room: number, catalog: Catalog): string {
  let kept = text;
  for (let size; (size = wireSize(kept)) > room;) kept = kept.slice(0, Math.floor((kept.length * room * 0.99) / size));
  if (kept === text && bytes <= MOST_BYTES) return text;
  kept = kept.replace(/[\ud800-\udbff]$/, '');
  return `${kept}\n${spell(say('mcp.cut', { shown: Buffer.byteLength(kept), bytes }), catalog)}`;
}

/** The first of `problems`, as many as fit, with any long text cut. A problem may quote an argument of any length. */
function fewer<Item>(problems: readonly Item[], catalog: Catalog): Item[] {
  const cut = (_: string, part: unknown): unknown =>
    typeof part === 'string'
      ? fitted({ text: part, bytes: Buffer.byteLength(part) }, PROBLEM_BYTES / 8, catalog)
      : part;
  let size = 0;
  const all = JSON.parse(jsonText(problems), cut) as Item[];
  return all.filter((problem, index) => (size += wireSize(problem)) <= PROBLEM_BYTES || index === 0);
}

function failureData({ exitCode, errors, warnings }: Ending, catalog: Catalog): Record<string, unknown> {
  const all = errors.flatMap(({ problems }) => problems);
  const shown = fewer(all, catalog);
  const data = endingData({ exitCode, errors: [new ConfigError(shown)], warnings: fewer(warnings, catalog) });
  return shown.length < all.length ? { ...data, moreProblems: all.length - shown.length } : data;
}

export function resultOf(ending: Ending, stdout: Printed, stderr: Printed, catalog: Catalog): ToolResult {
  const data = ending.exitCode === 0 ? undefined : failureData(ending, catalog);
  const room = MOST_BYTES - (data ? wireSize([data, jsonText(data)]) : 0);
  // Each stream is sure of half the room, and gets what the other leaves.
  const beside = (other: Printed): number => Math.max(room / 2, room - wireSize(other.text));
  const [out, log] = [fitted(stdout, beside(stderr), catalog), fitted(stderr, beside(stdout), catalog)];
  const contentOf = (first: string, ...more: string[]): ToolResult['content'] =>
    [first, ...more.filter(Boolean)].map((text) => ({ type: 'text', text }));
  if (!data) return { content: contentOf(out, log) };
  return { content: contentOf(jsonText(data), out, log), structuredContent: data, isError: true };
}
