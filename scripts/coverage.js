import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Runs `program`, and gives a test of whether the code at an offset in `file` ran. */
export function coverageOf(file, program) {
  const folder = mkdtempSync(join(tmpdir(), 'varve-build-'));
  try {
    execFileSync(process.execPath, [program], { env: { NODE_V8_COVERAGE: folder } });
    const { result } = JSON.parse(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8'));
    const { functions } = result.find(({ url }) => url === pathToFileURL(file).href);
    // V8 lists a range before those inside it.
    const ranges = functions.flatMap((each) => each.ranges);
    const ran = new Uint8Array(ranges[0].endOffset);
    for (const { startOffset, endOffset, count } of ranges) ran.fill(Math.sign(count), startOffset, endOffset);
    return (offset) => ran[offset] === 1;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
