// Usage: npm run bench [-- NAME…]. Each benchmark runs in a process of its own, and prints Markdown tables.
import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';

const ALL = [
  'cold-start',
  'large',
  'reading',
  'scaling',
  'limits',
  'type-check',
  'live',
  'reload',
  'tenants',
  'resources',
  'soak',
  'fleet',
  'preflight',
  'scan',
];
const names = process.argv.length > 2 ? process.argv.slice(2) : ALL;
const unknown = names.find((name) => !ALL.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${ALL.join(', ')}`);

console.log(
  `Node ${process.versions.node} on ${process.platform}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`,
);
for (const name of names)
  execFileSync(process.execPath, [join(import.meta.dirname, `${name}.js`)], { stdio: 'inherit' });
