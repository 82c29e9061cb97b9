// A preflight runs a definition once, so its own reads of `process.env` get this machine's variables.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Fault } from '../../../sources/contract/source.js';
import { say } from '../../messages/preflight.js';

const COMMENT = /^\s*(?:\/\/|\/?\*)|\s\/\/.*/;
/** `env: process.env` and `...process.env` only hand the variables on. */
const READ = /(?<!\benv: *|\.\.\.)process\.env\b(?:\??\.\w+|\[[^\]]*\])?|process\.env(?:\??\.\w+|\[[^\]]*\])/g;

/** The warning for a definition whose file reads `process.env`. */
export function processReads(name: string, cwd: string): Fault[] {
  const lines = readFileSync(resolve(cwd, name), 'utf8').split('\n');
  const reads = lines.flatMap((text, at) =>
    Array.from(text.slice(0, COMMENT.exec(text)?.index).matchAll(READ), (read) => ({ read, line: at + 1 })),
  );
  if (!reads[0]) return [];
  const says = say('preflight.reads-process', { names: [...new Set(reads.map(({ read }) => read[0]))] });
  const origin = { kind: 'file', name, line: reads[0].line, column: reads[0].read.index + 1 } as const;
  return [{ code: 'unusual-value', says, hint: say('preflight.reads-process-hint'), origin }];
}
