// The time that TypeScript takes to check a large definition, and code that uses it.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median, printTable, ROOT, scratchFolder } from './measure.js';
import { varveOptions, workOf } from './work.js';

function secondsFor(count) {
  const cwd = scratchFolder();
  const main = `import { command, defineConfig, loadSync, opt } from 'varve';
    import { run } from 'varve/cli';
    const config = defineConfig({ name: 'shop', options: ${varveOptions(workOf(count).groups)},
      commands: { serve: command({ options: { port: opt.port({ default: 1 }) } }), user: command({ commands: { add: command() } }) } });
    export const shown: number | '***' = loadSync(config).explain('group1.item1').value;
    await run(config, { serve: ({ values }) => console.log(values.port + values.group1.item1), 'user add': () => {} });`;
  writeFileSync(join(cwd, 'main.mts'), main);
  const args = [
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    'main.mts',
    ...'--strict --noEmit --skipLibCheck --module nodenext --extendedDiagnostics'.split(' '),
  ];
  const samples = [1, 2, 3].map(() => {
    const { status, stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    assert.equal(status, 0, stdout);
    return Number(/Check time: +([\d.]+)s/.exec(stdout)[1]);
  });
  return median(samples).toFixed(2);
}

printTable('Type-checking a definition, with no error', [
  ['options', 'median seconds'],
  ...[50, 500].map((count) => [count, secondsFor(count)]),
]);
