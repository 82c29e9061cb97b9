// Asks the registry for advisories on all that users get: what npm installs with varve, and what dist/ has bundled.
// It exits with 0 if there is none, 1 if there is one, and 2 if the registry did not answer the question.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import spawn from 'cross-spawn';

const read = (path) => JSON.parse(readFileSync(new URL(`../${path}`, import.meta.url), 'utf8'));

const installed = Object.entries(read('package-lock.json').packages)
  .filter(([path, { dev, devOptional }]) => path !== '' && !dev && !devOptional)
  .map(([path, { version }]) => ({ name: path.split('node_modules/').at(-1), version }));
const all = [...installed, ...read('dist/bom.cdx.json').components];
const packages = new Map(all.map(({ name, version }) => [`${name}@${version}`, { name, version }]));

/** `npm audit` reads only a lockfile, so it is given one of just these. Each has an alias, as a name may come twice. */
function audit() {
  const [dependencies, locked] = [{}, {}];
  for (const [index, { name, version }] of [...packages.values()].entries()) {
    dependencies[`p${index}`] = `npm:${name}@${version}`;
    locked[`node_modules/p${index}`] = { name, version };
  }
  const folder = mkdtempSync(join(tmpdir(), 'varve-audit-'));
  try {
    const lockfile = { lockfileVersion: 3, packages: { '': { dependencies }, ...locked } };
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies }));
    writeFileSync(join(folder, 'package-lock.json'), JSON.stringify(lockfile));
    const { stdout, error } = spawn.sync('npm', ['audit', '--json'], { cwd: folder, encoding: 'utf8' });
    if (error) throw error;
    return JSON.parse(stdout);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const { vulnerabilities, message, error } = audit();
const names = [...packages.keys()].sort().join(', ');
if (vulnerabilities) {
  const advisories = Object.values(vulnerabilities).flatMap(({ via }) => via.filter(({ title }) => title));
  for (const { name, range, severity, title, url } of advisories)
    console.log(`${name} ${range} (${severity}): ${title}\n  ${url}`);
  console.log(`Advisories: ${advisories.length}, for ${names}`);
  process.exitCode = advisories.length > 0 ? 1 : 0;
} else {
  console.log(`NOT AUDITED: ${message ?? error?.summary}\nNothing is known of ${names}`);
  process.exitCode = 2;
}
